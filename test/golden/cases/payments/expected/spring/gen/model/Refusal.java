package gen.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import gen.support.Generated;

@Generated(value = "specdrift")
public class Refusal implements Outcome {

    @JsonProperty("reason")
    private String reason;

    public String getReason() {
        return reason;
    }

    public void setReason(String reason) {
        this.reason = reason;
    }

}
