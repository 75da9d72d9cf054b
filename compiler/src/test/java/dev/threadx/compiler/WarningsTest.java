package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.Options;
import dev.threadx.Threadx;
import dev.threadx.TypeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  enum State {
    NEW,
    PAID
  }

  public record Order(
      String zip,
      int qty,
      State state,
      LocalDate day,
      Instant at,
      Set<String> tags,
      Optional<State> next,
      Object any,
      List<Order> parts) {}

  private static final Options OPTIONS = Options.restricted().withInput(Order.class);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      x.zip == 123 => put it in quotes
      '3' != x.qty => is always true
      x.state == 'PAYD' => did you mean "PAID"
      x.next in ['NEW', 'paid'] => did you mean "PAID"
      x.qty in x.tags => is never true
      x.day == '1/2/2024' => is no date

      x.day == x.at => of one kind
      x.parts |> sortBy('qyt') => did you mean "qty"
      """)
  void aComparisonThatCannotHoldIsListedAndStillOpens(String text, String advice) {

    assertThat(parse(text, OPTIONS).warnings()).singleElement().asString().contains("^", advice);
    assertThatThrownBy(() -> parse(text, OPTIONS.withStrict()))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining(advice);
    assertThat(parse(text, Options.restricted().withStrict()).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x.zip == '123'",
        "x.qty == 1.0",
        "x.state in ['NEW', null]",
        "x.state == x.zip",
        "x.day >= '2024-01-01'",
        "x.any == 1",
        "'a' in x.zip",
        "x.state in x.tags",
        "x.next == null",
        "1 == 'a'",
        "x.parts |> sortBy('qty')",
        "x.at == x.at + duration(1)"
      })
  void whatMayHoldIsNot(String text) {
    assertThat(parse(text, OPTIONS.withStrict()).warnings()).isEmpty();
  }

  @Test
  void theFluentFormHasThemToo() {
    Condition rule = Threadx.x(Order.class).get(Order::state).eq("OLD");
    assertThat(rule.warnings())
        .singleElement()
        .asString()
        .contains("State has no constant \"OLD\"");
    Both.of(rule)
        .gives(new Order("", 0, State.NEW, null, null, null, Optional.empty(), null, null), false);
  }
}
