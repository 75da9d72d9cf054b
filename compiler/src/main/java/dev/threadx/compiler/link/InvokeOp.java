package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Callee;
import dev.threadx.compiler.link.member.Functional;
import dev.threadx.compiler.link.member.Overloads;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code function(args)}, for a value of any functional interface. It is the first argument. */
public final class InvokeOp extends Operation {
  private final Policy policy;
  private final boolean given;

  /**
   * {@code given} says that the application registered or bound the function, and it is no data.
   */
  public InvokeOp(Policy policy, boolean given) {
    super("invoke", 0);
    this.policy = policy;
    this.given = given;
  }

  @Override
  boolean callsOut() {
    return true;
  }

  @Override
  @SuppressWarnings("unchecked")
  protected @Nullable Object apply(@Nullable Object[] args) {
    policy.checkValues(args);
    Object function = args[0];
    if (function == null || Functional.callable(function.getClass()).isEmpty()) {
      throw Fault.operand(0, function, "which is not a function, so it cannot be called");
    }
    List<Callee> forms = forms(function.getClass());
    if (forms.isEmpty()) {
      throw Fault.denied(
          "call "
              + Phrases.describe(function)
              + ", whose interface is no @FunctionalInterface of the application's, without Options.withAllowed");
    }
    if (args.length == 2 && forms.get(0).member().getDeclaringClass() == Function.class) {
      return ((Function<@Nullable Object, ?>) function).apply(args[1]);
    }
    @Nullable Object[] rest = Arrays.copyOfRange(args, 1, args.length);
    List<Class<?>> classes = classesOf(rest);
    Overloads.Choice choice = choose(forms, classes);
    Callee callee = choice.only();
    if (callee == null) {
      throw Overloads.failure(choice, forms, classes);
    }
    return callee.invoke(function, rest, choice.packed());
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    if (!policy.admits(classes)) {
      return null;
    }
    List<Class<?>> rest = classes.subList(1, classes.size());
    Overloads.Choice choice = choose(forms(classes.get(0)), rest);
    Callee callee = choice.only();
    return callee == null ? null : callee.target(rest.size(), choice.packed());
  }

  private List<Callee> forms(Class<?> type) {
    List<Callee> all = Functional.callable(type);
    return given || !policy.isRestricted() || type.isHidden()
        ? all
        : all.stream().filter(form -> policy.allowsCalling(type, form.member())).toList();
  }

  private static Overloads.Choice choose(List<Callee> forms, List<Class<?>> args) {
    for (Callee form : forms) {
      Overloads.Choice choice = Overloads.choose(List.of(form), args);
      if (choice.only() != null) {
        return choice;
      }
    }
    return new Overloads.Choice(List.of(), false);
  }
}
