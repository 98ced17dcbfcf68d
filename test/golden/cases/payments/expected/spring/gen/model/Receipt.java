package gen.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import gen.support.Generated;

@Generated(value = "specdrift")
public class Receipt implements Outcome {

    @JsonProperty("amount")
    private Long amount;

    public Long getAmount() {
        return amount;
    }

    public void setAmount(Long amount) {
        this.amount = amount;
    }

}
