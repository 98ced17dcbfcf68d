package gen.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import gen.support.Generated;

@Generated(value = "specdrift")
public record Book(
    @JsonProperty(value = "id", access = JsonProperty.Access.READ_ONLY)
    Long id,

    @JsonProperty("shelf")
    Shelf shelf,

    @JsonProperty("title")
    String title,

    @JsonProperty("subtitle")
    String subtitle,

    @JsonProperty("price")
    Float price,

    @JsonProperty("copies")
    Integer copies,

    @JsonProperty("keywords")
    String[] keywords
) {}
