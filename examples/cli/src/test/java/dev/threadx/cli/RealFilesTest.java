package dev.threadx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs, reports and exports that have been read wrongly, or in silence. */
class RealFilesTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void aLogIsLinesWhateverSignsItHas() {
    String access =
        "10.0.0.1 - - [01/Mar/2024:09:30:00 +0000] \"GET /a HTTP/1.1\" 200 5 \"-\" \"Browser/5.0 (X11; Linux) (KHTML, like Gecko)\"\n";
    String system = "Mar  1 09:30:00 host cron[1]: started, as root\n";
    for (String log :
        List.of(access.repeat(4), access.substring(60) + access.repeat(3), system.repeat(4))) {
      assertThat(Run.of(log, "countIf(isType('string'))").rows()).isEqualTo("4");
    }
    assertThat(Run.of("at,said\nMar 1 09:30:00 UTC 2024,\"a \"\"b\"\"\"\n", "map(x.said)").rows())
        .isEqualTo("'a \\'b\\''");
  }

  @Test
  void aFullRowIsTheHeader() throws IOException {
    assertThat(
            Run.of("", "keys(first)", file("a.csv", "Country,2019,2020\nWorld,n/a,n/a\nPeru,1,2\n"))
                .rows())
        .isEqualTo("'Country' '2019' '2020'");
  }

  @Test
  void aMixedColumnIsNamedWhereItIsUsed() throws IOException {
    String codes = file("a.csv", "code,n\n12,NA\nA7,2\n9,-\n");
    assertThat(Run.of("", "count", codes).err()).isEmpty();
    assertThat(Run.of("", "countIf(x.code == '12')", codes).err())
        .contains("column code", "--text-column code")
        .doesNotContain("column n");
    Run.of("", "sumBy('n')", codes).fails(1, "column n", "\"NA\"", "--null TEXT");
    Run run = Run.of("", "--null", "NA", "--null", "-", "map(x.n)", codes);
    assertThat(run.rows() + run.err()).isEqualTo("null 2 null");
  }

  @Test
  void moneyAndPackedDatesNameTheirFunctions() throws IOException {
    String sales = file("a.csv", "day,paid\n20240301,\"$1,200.50\"\n20240302,($5.00)\n");
    Run.of("", "sumBy(x.paid)", sales).fails(1, "amount(..)");
    assertThat(Run.of("", "sumBy(amount(x.paid))", sales).rows()).isEqualTo("1195.50");
    assertThat(Run.of("", "map(date(x.day))", sales).err())
        .containsOnlyOnce("milliseconds")
        .contains("yyyyMMdd");
    Run run = Run.of("", "map(date(x.day, 'yyyyMMdd'))", sales);
    assertThat(run.rows() + run.err()).isEqualTo("'2024-03-01' '2024-03-02'");
  }

  @Test
  void quotesInTsvAreTextWhereTheyCannotBeQuoting() throws IOException {
    for (String cell : List.of("\"big\" pipe", "\"open")) {
      assertThat(
              Run.of(
                      "",
                      "-t",
                      "raw",
                      "map(x.name)",
                      file("a.tsv", "name\tn\n" + cell + "\t1\n12\" nail\t2\n"))
                  .out())
          .isEqualTo(cell + "\n12\" nail\n");
    }
    assertThat(
            Run.of(
                    "",
                    "map(x.name)",
                    file("b.tsv", "name\tn\n\"a\tb\"\t1\n\"c\nd\"\t2\n\"e\"\t3\n"))
                .rows())
        .isEqualTo("'a\\tb' 'c\\nd' 'e'");
  }

  @Test
  void aFilterThatKeepsNoRowKeepsTheHeader() {
    assertThat(Run.of("a,b\n1,2\n", "-t", "csv", "filter(x.a > 5) |> sortBy(x.b)").out())
        .isEqualTo("a,b\n");
    assertThat(Run.of("a,b\n1,2\n", "-t", "csv", "filter(x.a > 5) |> map({c: x.a})").out())
        .isEmpty();
  }

  @Test
  void yamlIsWrittenAsDocumentsAndQuotesItsLetters() {
    assertThat(Run.of("{\"a\": \"Y\"}\n{\"a\": \"n\"}\n", "-t", "yaml", "--documents", "x").out())
        .isEqualTo("a: 'Y'\n---\na: 'n'\n");
  }

  @Test
  void aTableOfAnyFormatCanBeJoined() throws IOException {
    String orders = file("orders.csv", "id;user\n1;7\n2;8\n");
    String join = "join($users, x.user, x.id) |> map(x[1].name)";
    for (String users :
        List.of(
            file("u.json", "[{\"id\": 7, \"name\": \"ada\"}]"),
            file("u.csv", "id,name\n7,ada\n"))) {
      assertThat(Run.of("", "-d", ";", "--table", "users=" + users, join, orders).rows())
          .isEqualTo("'ada'");
    }
    assertThat(Run.of("id,name\n8,lin\n", "--table", "users=-", join, orders).rows())
        .isEqualTo("'lin'");
    Run.of("", "--table", "users=" + folder.resolve("none.csv"), join, orders)
        .fails(1, "no such file");
    Run.of("", "--table", "users=-", join).fails(2, "standard input");
  }

  @Test
  void aRowWithAnAddressIsNotGuessedToBeAHeader() {
    assertThat(Run.of("10.0.0.1,GET,200\n10.0.0.2,GET,404\n", "count").rows()).isEqualTo("2");
  }
}
