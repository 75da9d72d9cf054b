package dev.threadx.compiler;

import static dev.threadx.validate.Validators.integer;
import static dev.threadx.validate.Validators.list;
import static dev.threadx.validate.Validators.object;
import static dev.threadx.validate.Validators.string;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Data;
import dev.threadx.Result;
import dev.threadx.validate.Contract;
import dev.threadx.validate.Validator;
import dev.threadx.validate.Violation;
import dev.threadx.validate.ViolationException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Validators that remember, and validators around an interface. */
class ContractTest {
  interface Accounts {
    int open(String name, List<Integer> limits) throws IOException;
  }

  interface Finder {
    CompletableFuture<String> find(Optional<String> name);
  }

  @Test
  void aCachedValidatorInAListChecksEachValueOnce() {
    List<String> asked = new ArrayList<>();
    Validator<List<String>> names =
        list(
            string()
                .before(String::strip)
                .check(name -> asked.add(name) && !name.isEmpty(), "must not be blank")
                .cached(3));
    Both.of(names)
        .gives(List.of(" a", "b", " a"), Result.ok(new ArrayList<>(List.of("a", "b", "a"))));
    Both.of(names.then(Data.toJson()))
        .gives(
            List.of(" ", "b", " "),
            """
        {"error":[{"path":"[0]","code":"check","message":"must not be blank"},{"path":"[2]","code":"check","message":"must not be blank"}]}""");
    assertThat(asked).containsExactly("a", "b", "");

    assertThat(list(integer().min(1).cached(2)).toJsonSchema().toString()).contains("minimum");
    assertThatThrownBy(() -> string().cached(0)).hasMessageContaining("at least 1");
  }

  @Test
  void aValueThatHasChangedIsJudgedAgain() throws Exception {
    Validator<Map<String, Object>> row = SerializationTest.stored("cached-validator");
    Map<String, Object> value = new HashMap<>(Map.of("n", "Aa"));
    assertThat(row.apply(value).isOk()).isTrue();
    // It has the same hash code.
    value.put("n", "BB");
    assertThat(row.apply(value).isOk()).isFalse();
    Validator<List<Number>> positive = list(integer().min(1)).cached(10);
    int[] numbers = {1};
    assertThat(positive.apply(numbers).isOk()).isTrue();
    numbers[0] = 0;
    assertThat(positive.apply(numbers).isOk()).isFalse();
    assertThatThrownBy(() -> string().cached(1).minLength(1)).hasMessageEndingWith("before cached");
    assertThat(object().field("row", row).apply(Map.of()).toString()).contains("row is absent");
  }

  @Test
  void aProxyValidatesArgumentsAndResults() throws IOException {
    List<String> calls = new ArrayList<>();
    Accounts accounts =
        Contract.of(Accounts.class)
            .argument("open", 0, string().before(String::strip).minLength(1))
            .argument("open", 1, list(integer().min(0)))
            .result("open", integer().min(1))
            .around(
                (name, limits) -> {
                  calls.add(name);
                  if (name.equals("io")) {
                    throw new IOException("down");
                  }
                  return limits.size();
                });
    assertThat(accounts.open(" ada ", List.of(5))).isEqualTo(1);
    assertThatThrownBy(() -> accounts.open(" ", List.of(1, -1)))
        .isInstanceOfSatisfying(
            ViolationException.class,
            e -> {
              assertThat(e.violations())
                  .map(Violation::path)
                  .containsExactly("args[0]", "args[1][1]");
              assertThat(e.isOfResult()).isFalse();
            });
    assertThatThrownBy(() -> accounts.open("lin", List.of()))
        .hasMessage("Accounts.open: result is 0, but must be at least 1");
    assertThatThrownBy(() -> accounts.open("io", List.of())).isExactlyInstanceOf(IOException.class);
    assertThat(calls).containsExactly("ada", "lin", "io");
    assertThat(new HashSet<>(List.of(accounts, accounts))).hasSize(1);
    assertThatThrownBy(() -> Contract.of(Accounts.class).argument("open", 2, string()))
        .hasMessage("Accounts has no method open with an argument at index 2");
    assertThatThrownBy(() -> Contract.of(String.class)).hasMessageContaining("is none");
  }

  @Test
  void itSeesThroughOptionalsAndFutures() {
    Finder finder =
        Contract.of(Finder.class)
            .argument("find", 0, string().before(String::strip).nullable())
            .result("find", string().minLength(1))
            .around(name -> CompletableFuture.completedFuture(name.orElse("")));
    assertThat(finder.find(Optional.of(" ada ")).join()).isEqualTo("ada");
    assertThatThrownBy(finder.find(Optional.empty())::join)
        .hasCauseInstanceOf(ViolationException.class);
  }
}
