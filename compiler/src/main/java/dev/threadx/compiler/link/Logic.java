package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that conditions are made of. The emitter turns each into a jump. */
public final class Logic extends Operation {
  /** Insists on a boolean. */
  public static final Logic TRUTH = new Logic("truth");

  /** Negates what is known to be a boolean. */
  public static final Logic NOT = new Logic("not");

  /** Whether a value is its second argument, which is null or a marker. */
  public static final Logic IS = new Logic("is");

  private Logic(String label) {
    super(label, 0);
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    return this == IS ? args[0] == args[1] : Casts.truth(args[0]) == (this == TRUTH);
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    boolean plain = this == TRUTH && classes.get(0) == Boolean.class;
    return plain ? new Target(MethodHandles.identity(boolean.class)) : null;
  }
}
