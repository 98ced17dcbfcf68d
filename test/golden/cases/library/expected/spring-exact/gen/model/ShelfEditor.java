package gen.model;

import gen.support.Generated;
import java.beans.PropertyEditorSupport;

@Generated(value = "specdrift")
public class ShelfEditor extends PropertyEditorSupport {

    @Override
    public void setAsText(String text) {
        setValue(Shelf.fromValue(text));
    }

}
