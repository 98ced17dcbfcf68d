package gen.model;

import gen.support.Generated;

@Generated(value = "specdrift")
public interface Outcome {
}
