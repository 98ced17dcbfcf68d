package com.example.library.api;

import com.example.library.model.Book;
import com.example.library.model.Shelf;
import com.example.library.model.ShelfEditor;
import com.example.library.support.Generated;
import java.util.List;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.RequestParam;

@Generated(value = "specdrift")
public interface BookApi {

    @GetMapping(path = "/books", produces = {"application/json"})
    List<Book> listBooks(@RequestParam(name = "shelf", required = false) Shelf shelf);

    @InitBinder
    default void bindParametersOfBookApi(WebDataBinder binder) {
        binder.registerCustomEditor(Shelf.class, new ShelfEditor());
    }

}
