package dev.threadx.compiler.rules;

import dev.threadx.tree.Node;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Any other test without effects. The code of its shape runs it. */
final class Formula extends Test {

  /**
   * @param tree over the variables of its slots if it is {@code cheap}, and otherwise over the
   *     input
   */
  record Shape(Node tree, boolean cheap, List<Need> needs, @Nullable List<Need> safeWith) {}

  private final Shape shape;
  private final Backend backend;

  // Racy, since losing either only repeats some work.
  private @Nullable Function<@Nullable Object, ?> code;
  private boolean shared;

  Formula(Shape shape, Backend backend) {
    this.shape = shape;
    this.backend = backend;
  }

  /** Notes that a second rule has it. */
  void share() {
    shared = true;
  }

  @Override
  Verdict on(Event event) {
    return shared ? event.once(this, () -> run(event)) : run(event);
  }

  private Verdict run(Event event) {
    for (int i = 0; i < shape.needs.size(); i++) {
      if (!shape.needs.get(i).isMet(event)) {
        return Verdict.UNSURE;
      }
    }
    try {
      Function<@Nullable Object, ?> function = code;
      if (function == null) {
        function =
            backend.shared(
                shape.cheap
                    ? Slot.bound(
                        shape.needs.stream().map(Need::slot).distinct().toList(), shape.tree)
                    : shape.tree);
        code = function;
      }
      return function.apply(shape.cheap ? event.values : event.input) instanceof Boolean holds
          ? Verdict.of(holds)
          : Verdict.UNSURE;
    } catch (RuntimeException forTheRuleToReport) {
      return Verdict.UNSURE;
    }
  }

  @Override
  List<Need> needs() {
    return shape.needs;
  }

  @Override
  @Nullable List<Need> safeWith() {
    return shape.safeWith;
  }

  @Override
  @Nullable Node cheaply() {
    return shape.cheap ? shape.tree : null;
  }
}
