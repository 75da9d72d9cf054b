package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.ParameterTypes;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function that the application registered, which is the first argument. The others are
 * widened to its {@link ParameterTypes}.
 */
public final class RegisteredOp extends Operation {
  private static final MethodHandle WIDEN =
      Handles.find(Casts.class, "to", Class.class, Object.class);

  private final InvokeOp invoke;

  /** For each argument, the classes with which a call here has succeeded. */
  private final List<Seen> accepted;

  public RegisteredOp(String name, int count, Policy policy) {
    super(name, 0);
    invoke = new InvokeOp(policy, true);
    accepted = Stream.generate(Seen::new).limit(count).toList();
  }

  @Override
  boolean callsOut() {
    return true;
  }

  @Override
  protected @Nullable Object apply(@Nullable Object[] args) {
    Object function = Objects.requireNonNull(args[0]);
    ParameterTypes types = ParameterTypes.of(function.getClass());
    while (true) {
      @Nullable Object[] own = new Object[args.length - 1];
      Arrays.setAll(own, i -> fit(args[i + 1], types.at(i), i));
      try {
        Object result = invoke(function, own);
        for (int i = 0; i < own.length; i++) {
          accepted.get(i).add(classOf(args[i + 1]));
        }
        return result;
      } catch (ClassCastException e) {
        if (!types.learn(e, own, probe -> invoke(function, probe))) {
          throw e;
        }
      }
    }
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    ParameterTypes types = ParameterTypes.of(classes.get(0));
    Target target = invoke.link(classes);
    if (target != null && target.handle().type().parameterCount() != classes.size()) {
      return null;
    }
    for (int i = 1; target != null && i < classes.size(); i++) {
      Class<?> given = classes.get(i);
      Class<?> wanted = types.at(i - 1);
      MethodType type = target.handle().type();
      if (wanted == null) {
        boolean sure =
            type.parameterType(i).isPrimitive()
                || given == Void.class
                || accepted.get(i - 1).classes().contains(given);
        target = sure ? target : null;
      } else if (ParameterTypes.widens(given, wanted) && given != wanted) {
        target =
            target.through(
                MethodHandles.filterArguments(
                    target.handle(),
                    i,
                    WIDEN
                        .bindTo(wanted)
                        .asType(MethodType.methodType(type.parameterType(i), Object.class))));
      } else if (given != Void.class && !wanted.isAssignableFrom(given)) {
        target = null;
      }
    }
    return target;
  }

  private @Nullable Object invoke(Object function, @Nullable Object[] args) {
    @Nullable Object[] all = new Object[args.length + 1];
    all[0] = function;
    System.arraycopy(args, 0, all, 1, args.length);
    return invoke.call(all);
  }

  private @Nullable Object fit(@Nullable Object arg, @Nullable Class<?> wanted, int index) {
    if (wanted == null || arg == null || wanted.isInstance(arg)) {
      return arg;
    }
    Object plain = Views.plain(arg);
    if (plain == null
        || wanted.isInstance(plain)
        || ParameterTypes.widens(plain.getClass(), wanted)) {
      return Casts.to(wanted, plain);
    }
    if (wanted == String.class && plain instanceof CharSequence) {
      return plain.toString();
    }
    throw Fault.of(
        "cannot work: "
            + label()
            + " needs "
            + Phrases.describeClass(wanted)
            + " as argument "
            + (index + 1)
            + ", but is given "
            + Phrases.describe(arg));
  }
}
