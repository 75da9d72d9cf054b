package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a function of a generic interface casts its arguments to. Reflection does not
 * show a lambda's, so those are learnt from the casts that fail before its body runs.
 */
public final class ParameterTypes {
  private static final PerClass<ParameterTypes> OF_CLASS = new PerClass<>(ParameterTypes::new);
  private static final Pattern CAST =
      Pattern.compile("^class (\\S+) cannot be cast to class (\\S+)");

  /** No lambda can name it, so only a parameter that is an {@code Object} takes it. */
  private static final class Misfit {}

  private final Class<?> function;
  private final Map<Integer, Class<?>> known = new ConcurrentHashMap<>();

  private ParameterTypes(Class<?> function) {
    this.function = function;
    List<Callee> forms = Functional.callable(function);
    if (forms.size() == 1
        || (!forms.isEmpty()
            && forms.stream().map(form -> form.member().getName()).distinct().count() == 1)) {
      Method form = forms.get(0).member();
      List<Method> own =
          Methods.named(function, form.getName()).stream()
              .map(Callee::member)
              .filter(method -> method.getParameterCount() == form.getParameterCount())
              .toList();
      for (int i = 0; own.size() == 1 && i < form.getParameterCount(); i++) {
        if (own.get(0).getParameterTypes()[i] != form.getParameterTypes()[i]) {
          known.put(i, own.get(0).getParameterTypes()[i]);
        }
      }
    }
  }

  public static ParameterTypes of(Class<?> function) {
    return OF_CLASS.get(function);
  }

  /** Null unless it is known to be narrower than its interface says. */
  public @Nullable Class<?> at(int index) {
    return known.isEmpty() ? null : known.get(index);
  }

  /** Whether a box of one class widens to another, as its primitive does for a method. */
  public static boolean widens(Class<?> from, Class<?> to) {
    return Numbers.isBox(from)
        && Numbers.isBox(to)
        && Overloads.isSubtype(Casts.unbox(from), Casts.unbox(to));
  }

  /**
   * Finds the parameter whose cast failed, and says whether it did. A call with one more misfit is
   * sure to fail as early, so the function's body never runs.
   *
   * @param call calls the function with the arguments that it is given
   */
  public boolean learn(
      ClassCastException failure, @Nullable Object[] args, Consumer<@Nullable Object[]> call) {
    if (castBeforeBody(failure) == null) {
      return false;
    }
    for (int i = 0; i < args.length; i++) {
      @Nullable Object[] probe = args.clone();
      probe[i] = new Misfit();
      try {
        call.accept(probe);
      } catch (ClassCastException expected) {
        MatchResult cast = castBeforeBody(expected);
        Class<?> type =
            cast != null && cast.group(1).equals(Misfit.class.getName())
                ? load(cast.group(2))
                : null;
        if (type != null && args[i] != null && !type.isInstance(args[i])) {
          known.put(i, type);
          return true;
        }
      } catch (Fault notErased) {
        // Its interface declares this one.
      }
    }
    return false;
  }

  /** A lambda's adapter is hidden from traces, so the first frame after ours would be its body. */
  private @Nullable MatchResult castBeforeBody(ClassCastException failure) {
    Matcher cast = CAST.matcher(String.valueOf(failure.getMessage()));
    String thrower =
        Stream.of(failure.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(
                name ->
                    !name.equals(function.getName())
                        && !name.matches("(jdk\\.internal|java\\.lang)\\.(reflect|invoke)\\..*"))
            .findFirst()
            .orElse("");
    return function.isHidden()
            && thrower.matches("dev\\.threadx\\.compiler\\.link\\.(InvokeOp|member\\.Callee)")
            && cast.find()
        ? cast
        : null;
  }

  private @Nullable Class<?> load(String name) {
    try {
      return Class.forName(name, false, function.getClassLoader());
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
