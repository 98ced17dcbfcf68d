package gen.model;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import gen.support.Generated;

@JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
@JsonSubTypes({@JsonSubTypes.Type(value = Receipt.class), @JsonSubTypes.Type(value = Refusal.class)})
@Generated(value = "specdrift")
public sealed interface Outcome permits Receipt, Refusal {

}
