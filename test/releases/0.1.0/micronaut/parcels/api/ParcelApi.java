package parcels.api;

import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import parcels.model.Parcel;
import parcels.support.Generated;

@Generated(value = "specdrift")
public interface ParcelApi {

    @Put(uri = "/parcels/{id}", consumes = {"application/json"}, produces = {"application/json"})
    Parcel putParcel(
            @PathVariable(value = "id") Long id,
            @QueryValue(value = "notify", defaultValue = "false") Boolean notify,
            @Body Parcel body);

}
