package gen.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import gen.support.Generated;

@Generated(value = "specdrift")
public class Method {

    @JsonProperty("kind")
    private String kind;

    public String getKind() {
        return kind;
    }

    public void setKind(String kind) {
        this.kind = kind;
    }

}
