package gen.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import gen.support.Generated;
import java.math.BigDecimal;
import java.util.List;

@JsonInclude(JsonInclude.Include.NON_NULL)
@Generated(value = "specdrift")
public record Book(
    @JsonProperty(value = "id", access = JsonProperty.Access.READ_ONLY)
    Long id,

    @JsonProperty("shelf")
    Shelf shelf,

    @JsonProperty("title")
    String title,

    @JsonInclude(JsonInclude.Include.ALWAYS)
    @JsonProperty("subtitle")
    String subtitle,

    @JsonProperty("price")
    BigDecimal price,

    @JsonProperty("copies")
    Integer copies,

    @JsonProperty("keywords")
    List<String> keywords
) {

    public Integer copiesOrDefault() {
        return this.copies != null ? this.copies : 1;
    }

}
