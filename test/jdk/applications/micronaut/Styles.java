package app;

import io.micronaut.http.annotation.Controller;
import java.util.List;
import styles.api.PathApi;
import styles.api.QueryApi;
import styles.model.Note;

@Controller
public class Styles implements QueryApi, PathApi {
  @Override
  public String readLists(List<Integer> each, List<Integer> commas, List<Integer> spaces, List<Integer> pipes) {
    return List.of(each, commas, spaces, pipes).toString();
  }

  @Override
  public String addNote(Note note) {
    return note.text();
  }

  @Override
  public String addNoteFromCsv(String text) {
    return text;
  }

  @Override
  public String readPath(List<Integer> ids, List<Integer> header) {
    return List.of(ids, header).toString();
  }
}
