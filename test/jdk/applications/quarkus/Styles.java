package app;

import jakarta.inject.Singleton;
import java.util.List;
import styles.controller.QueryController;
import styles.dto.Note;

@Singleton
public class Styles implements QueryController {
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
}
