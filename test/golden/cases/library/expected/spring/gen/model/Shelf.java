package gen.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import gen.support.Generated;


@Generated(value = "specdrift")
public enum Shelf {
    FICTION("fiction"),
    NON_FICTION("non-fiction");

    private final String value;

    Shelf(String value) {
        this.value = value;
    }

    @JsonValue
    public String getValue() {
        return this.value;
    }

    @JsonCreator
    public static Shelf fromValue(String value) {
        for (Shelf val : Shelf.values()) {
            if (val.value.equals(value)) {
                return val;
            }
        }
        throw new IllegalArgumentException(value);
    }
}
