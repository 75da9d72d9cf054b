package dev.threadx.compiler;

import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Condition;
import dev.threadx.DeniedException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SerializationTest {
  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void anExpressionThatHasRunTravelsAsItsTree() {
    Condition enough = x.get("a").as(Integer.class).ge(3);
    assertThat(enough.test(Map.of("a", 3))).isTrue();
    Condition arrived = copy(enough);
    assertThat(arrived).isEqualTo(enough);
    Both.of(arrived).gives(Map.of("a", 2), false);
    Both.of(copy(parse("o -> map({k: x?.[:1]}) |> [*x, -len(o)]")))
        .gives(List.of("ab"), List.of(Map.of("k", "a"), -1));
  }

  @Test
  void theRestrictionTravelsToo() {
    Both.of(copy(condition("x.getClass() != null"))).fails(1).isInstanceOf(DeniedException.class);
  }
}
