package dev.threadx.compiler.check;

import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.link.member.Declarations;
import dev.threadx.compiler.value.adapt.Optionals;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site.Mark;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks look-ups and calls against the members of a declared type. */
final class Selections {
  private final Checker checker;
  private final Receivers receivers;

  Selections(Checker checker, Receivers receivers) {
    this.checker = checker;
    this.receivers = receivers;
  }

  Known select(Node.Path path, int index, Known target, List<Known> args) {
    Selector selector = path.selectors().get(index);
    if (Optionals.isOne(target.raw()) && !Declarations.isOwnedBy(target.raw(), selector)) {
      Known value = select(path, index, target.opened(), args);
      receivers.noteOptional(selector);
      return value;
    }
    Mark mark = new Mark(path, index + 1);
    // Serializable or Comparable says nothing of what a value can be read by.
    if (!target.declared() || target.raw() == Serializable.class) {
      return Known.NOTHING;
    }
    return switch (selector.kind()) {
      case GET, AT -> {
        Known value = read(selector, target, args.get(0), mark);
        yield args.size() == 2 ? checker.either(value, args.get(1)) : value;
      }
      case SLICE -> {
        if (!target.is(CharSequence.class) && !target.isSequence()) {
          throw checker.mistake(mark, "cannot work: " + target.describe() + " has no slices");
        }
        yield target.is(CharSequence.class)
            ? Known.of(String.class, true)
            : checker.sequenceOf(target.elements());
      }
      case METHOD ->
          target.element() != null ? Known.NOTHING : method(selector, target, args, mark);
      case INVOKE -> Known.NOTHING;
    };
  }

  Known extension(Node.Extension call, List<Known> args) {
    Mark mark = new Mark(call);
    if (call.target() instanceof Node.Type owner) {
      List<Method> methods =
          fitting(Declarations.methods(owner.type(), call.name(), true), call.args(), mark);
      if (IntStream.range(0, args.size())
              .noneMatch(i -> Routine.takesFunction(methods, args.size(), i))
          && args.stream().anyMatch(Known::declared)) {
        checkArguments(owner.type(), call.name(), true, args, mark);
      }
    } else if (call.target() instanceof Node.Const function
        && function.value() != null
        && !(function.value() instanceof Blank)) {
      List<Method> forms = Declarations.calls(function.value().getClass());
      if (forms.isEmpty()) {
        throw checker.mistake(
            mark,
            "is registered as " + Phrases.describe(function.value()) + ", which is not a function");
      }
      fitting(forms, call.args(), mark);
    }
    return Known.NOTHING;
  }

  private Known read(Selector selector, Known target, Known key, Mark mark) {
    if (target.is(Map.class)) {
      return target.argument(Map.class, 1);
    }
    if (selector.args().get(0) instanceof Node.Const constant
        && constant.value() instanceof String name) {
      return property(selector, target, name, mark);
    }
    if (!key.is(Number.class) || hasOwnGet(selector, target)) {
      return Known.NOTHING;
    }
    if (!target.is(CharSequence.class) && !target.isSequence()) {
      throw checker.mistake(mark, "cannot work: " + target.describe() + " has no elements to read");
    }
    return target.is(CharSequence.class) ? Known.of(String.class, true) : target.elements();
  }

  private Known property(Selector selector, Known target, String name, Mark mark) {
    Class<?> raw = target.element() != null ? ArrayList.class : target.raw();
    Member member = Declarations.property(raw, name);
    // What implements an interface's name() may be a record, which has that property.
    member =
        member != null || raw.isInterface() || hasOwnGet(selector, target)
            ? member
            : Declarations.accessor(raw, name);
    if (member != null && target.element() == null) {
      receivers.put(selector, raw, name);
      return Known.declared(
          target
              .type()
              .resolve(
                  member instanceof Field field
                      ? field.getGenericType()
                      : ((Method) member).getGenericReturnType()));
    }
    boolean component =
        raw.isInterface()
            && !Reach.isJdk(raw)
            && Declarations.methods(raw, name, false).stream()
                .anyMatch(m -> m.getParameterCount() == 0);
    if (member != null || component || hasOwnGet(selector, target)) {
      return Known.NOTHING;
    }
    Set<String> names = new HashSet<>(Declarations.properties(raw).keySet());
    names.remove("class");
    String hint =
        Declarations.methodNames(raw).contains(name)
            ? "; did you mean " + name + "()?"
            : target.isSequence()
                ? "; map reads a property of each element"
                : Spelling.suggestOrList(name, names);
    throw checker.mistake(
        mark,
        "is unknown: " + target.describe() + " has no property " + Phrases.quote(name) + hint);
  }

  private static boolean hasOwnGet(Selector selector, Known target) {
    return selector.kind() == Selector.Kind.GET
        && !target.is(List.class)
        && Declarations.methods(target.raw(), "get", false).stream()
            .anyMatch(m -> m.getParameterCount() > 0);
  }

  private Known method(Selector selector, Known target, List<Known> args, Mark mark) {
    Class<?> raw = target.raw();
    String name = selector.name();
    List<Method> named = Declarations.methods(raw, name, false);
    if (named.isEmpty()) {
      // The exact class of a computed number is not known.
      if (raw == Number.class) {
        return Known.NOTHING;
      }
      throw checker.mistake(
          mark,
          "is unknown: "
              + target.describe()
              + " has no method "
              + Phrases.quote(name)
              + Spelling.suggest(name, Declarations.methodNames(raw)));
    }
    List<Method> methods = fitting(named, selector.args(), mark);
    checkArguments(raw, name, false, args, mark);
    String property =
        Declarations.properties(raw).entrySet().stream()
            .filter(entry -> args.isEmpty() && methods.contains(entry.getValue()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    receivers.put(selector, raw, property);
    // The types of a generic method's own variables are not inferred.
    List<Known> results =
        methods.stream()
            .map(
                m ->
                    m.getTypeParameters().length > 0
                        ? Known.declared(DeclaredType.of(m.getReturnType()))
                        : Known.declared(target.type().resolve(m.getGenericReturnType())))
            .toList();
    boolean passesArgument = raw == Optional.class || name.equals("getOrDefault");
    return passesArgument && !args.isEmpty()
        ? Known.NOTHING
        : results.stream().reduce(checker::either).orElseThrow();
  }

  /** The overloads that take this many arguments. */
  private List<Method> fitting(List<Method> methods, List<Node> args, Mark mark) {
    int count = args.size();
    List<Method> fitting =
        methods.stream()
            .filter(
                m ->
                    m.getParameterCount() == count
                        || (m.isVarArgs() && count >= m.getParameterCount() - 1)
                        || args.stream().anyMatch(Node.Spread.class::isInstance))
            .toList();
    if (fitting.isEmpty()) {
      String counts =
          methods.stream()
              .map(Method::getParameterCount)
              .distinct()
              .sorted()
              .map(String::valueOf)
              .collect(Collectors.joining(" or "));
      throw checker.mistake(
          mark,
          "takes "
              + counts
              + (counts.equals("1") ? " argument" : " arguments")
              + ", but is given "
              + count);
    }
    return fitting;
  }

  private void checkArguments(
      Class<?> owner, String name, boolean statics, List<Known> args, Mark mark) {
    if (args.stream()
        .allMatch(arg -> Modifier.isFinal(arg.raw().getModifiers()) && !arg.raw().isArray())) {
      String mismatch =
          Declarations.mismatch(
              owner, name, statics, args.stream().<Class<?>>map(Known::raw).toList());
      if (mismatch != null) {
        throw checker.mistake(mark, mismatch);
      }
    }
  }
}
