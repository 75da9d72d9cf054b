package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.io.Numerals;
import dev.threadx.compiler.library.io.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. Null leaves it to be guessed.
 *
 * @param headerLine counted from 1; 0 if there is no header
 * @param decimal the sign before a fraction
 */
record CsvOptions(
    @Nullable String delimiter,
    @Nullable Integer headerLine,
    @Nullable Boolean quotes,
    @Nullable Boolean trim,
    @Nullable Decimal decimal,
    List<String> textColumns,
    List<String> nulls,
    boolean skipsBad,
    boolean readsAhead,
    Numerals numerals) {
  private static final List<String> NAMES =
      List.of(
          "delimiter",
          "headerLine",
          "quotes",
          "trim",
          "decimal",
          "textColumns",
          "nulls",
          "skipBad",
          "exact",
          "verbatim",
          "readAhead");

  enum Decimal {
    POINT,
    COMMA
  }

  static CsvOptions of(@Nullable Object map) {
    Settings settings = new Settings(map, NAMES);
    String phrase = "text without a quote or a line break";
    String delimiter = settings.get("delimiter", String.class, phrase);
    if (delimiter != null && !delimiter.matches("[^\"\r\n]+")) {
      throw settings.wrong("delimiter", phrase);
    }
    phrase = "a line, or 0 for none,";
    Integer headerLine = settings.get("headerLine", Integer.class, phrase);
    if (headerLine != null && headerLine < 0) {
      throw settings.wrong("headerLine", phrase);
    }
    phrase = "\"point\" or \"comma\"";
    String decimal = settings.get("decimal", String.class, phrase);
    if (decimal != null && !decimal.equals("point") && !decimal.equals("comma")) {
      throw settings.wrong("decimal", phrase);
    }
    return new CsvOptions(
        delimiter,
        headerLine,
        settings.choice("quotes"),
        settings.choice("trim"),
        decimal == null ? null : decimal.equals("point") ? Decimal.POINT : Decimal.COMMA,
        settings.strings("textColumns"),
        settings.strings("nulls"),
        settings.isOn("skipBad"),
        settings.isOn("readAhead"),
        Numerals.of(settings));
  }
}
