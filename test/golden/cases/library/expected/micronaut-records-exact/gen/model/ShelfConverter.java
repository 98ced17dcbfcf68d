package gen.model;

import gen.support.Generated;
import io.micronaut.core.convert.ConversionContext;
import io.micronaut.core.convert.TypeConverter;
import jakarta.inject.Singleton;
import java.util.Optional;

@Singleton
@Generated(value = "specdrift")
public class ShelfConverter implements TypeConverter<String, Shelf> {

    @Override
    public Optional<Shelf> convert(
            String text,
            Class<Shelf> type,
            ConversionContext context) {
        try {
            return Optional.of(Shelf.fromValue(text));
        } catch (IllegalArgumentException unknown) {
            context.reject(text, unknown);
            return Optional.empty();
        }
    }

}
