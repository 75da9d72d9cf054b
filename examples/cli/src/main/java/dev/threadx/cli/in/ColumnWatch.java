package dev.threadx.cli.in;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the cells of a column that the expression reads, and warns once of what may surprise.
 */
final class ColumnWatch implements Consumer<@Nullable Object> {
  private static final int LONGEST_SHOWN = 20;

  private final String name;
  private final Consumer<String> notes;
  // Racy, since a note is only a hint.
  private boolean readAsMillis;
  private @Nullable Object number;
  private @Nullable String text;

  ColumnWatch(String name, boolean readAsMillis, Consumer<String> notes) {
    this.name = name;
    this.readAsMillis = readAsMillis;
    this.notes = notes;
  }

  @Override
  public void accept(@Nullable Object value) {
    boolean news =
        value instanceof String ? text == null : value instanceof Number && number == null;
    if (news || readAsMillis) {
      look(value);
    }
  }

  private void look(@Nullable Object value) {
    if (readAsMillis
        && value instanceof Integer digits
        && digits >= 1900_00_00
        && digits < 2100_00_00
        && digits.toString().matches("\\d{4}(0[1-9]|1[0-2])[0-3]\\d")) {
      readAsMillis = false;
      notes.accept(
          "has numbers such as "
              + digits
              + " in the column "
              + name
              + ", which date and time take for milliseconds since 1970; give them the pattern \"yyyyMMdd\"");
    }
    if (number == null || text == null) {
      number = number == null && value instanceof Number ? value : number;
      text = text == null && value instanceof String word ? word : text;
      if (number != null && text != null) {
        String shown =
            text.substring(0, Math.min(text.length(), LONGEST_SHOWN)).replaceAll("\\p{Cc}", " ");
        notes.accept(
            "has both numbers and text in the column "
                + name
                + ", such as "
                + number
                + " and \""
                + shown
                + "\"; --text-column "
                + name
                + " reads all as text, and --null TEXT reads that text as null");
      }
    }
  }
}
