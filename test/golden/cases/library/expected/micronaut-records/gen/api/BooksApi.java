package gen.api;

import gen.model.Book;
import gen.model.Shelf;
import gen.support.Generated;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.PathVariable;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.Status;

@Generated(value = "specdrift")
public interface BooksApi {

    @Get(uri = "/books", produces = {"application/json"})
    Book[] findBooks(
            @QueryValue(value = "shelf") Shelf shelf,
            @QueryValue(value = "limit", defaultValue = "20") Integer limit);

    @Status(HttpStatus.NO_CONTENT)
    @Put(uri = "/books/{id}", consumes = {"application/json"})
    void saveBook(
            @PathVariable(value = "id") Long id,
            @Body Book body);

}
