package dev.threadx.compiler.link.member;

import dev.threadx.Result;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.tree.Restriction;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What restricted text may reach. Of the JDK, that is only what is listed here. */
public final class Policy {
  public static final Policy TRUSTED = new Policy(null);

  /** As an atomic's {@code getAndIncrement} does, such a getter changes something. */
  private static final Pattern UPDATES = Pattern.compile("getAnd\\p{Lu}.*");

  private static final Set<String> OF_ANY_VALUE = words("toString equals hashCode compareTo");

  private static final Map<Class<?>, Set<String>> READ_ONLY =
      Map.ofEntries(
          Map.entry(CharSequence.class, words("length isEmpty charAt subSequence")),
          Map.entry(
              String.class,
              words(
                  """
                  isBlank codePointAt codePointCount compareToIgnoreCase equalsIgnoreCase concat
                  contains contentEquals startsWith endsWith regionMatches indexOf lastIndexOf
                  substring replace split repeat formatted lines toLowerCase toUpperCase toCharArray
                  trim strip stripLeading stripTrailing stripIndent
                  """)),
          Map.entry(StringBuilder.class, words("indexOf lastIndexOf substring")),
          Map.entry(
              Number.class,
              words(
                  """
                  byteValue shortValue intValue longValue floatValue doubleValue isNaN isInfinite
                  """)),
          Map.entry(
              BigInteger.class,
              words(
                  """
                  abs negate signum add subtract multiply divide mod remainder gcd min max bitLength
                  bitCount testBit intValueExact longValueExact
                  """)),
          Map.entry(
              BigDecimal.class,
              words(
                  """
                  abs negate signum add subtract multiply divide remainder min max scale precision
                  setScale round movePointLeft movePointRight stripTrailingZeros toPlainString
                  toBigInteger unscaledValue intValueExact longValueExact
                  """)),
          Map.entry(Boolean.class, words("booleanValue")),
          Map.entry(Character.class, words("charValue")),
          Map.entry(Enum.class, words("name ordinal")),
          Map.entry(Record.class, Set.of()),
          Map.entry(Result.class, words("isOk isErr unwrap unwrapOr toOptional")),
          Map.entry(UUID.class, words("version variant")),
          Map.entry(ChronoUnit.class, words("between getDuration")),
          Map.entry(
              Date.class,
              words("getTime toInstant before after toLocalDate toLocalTime toLocalDateTime")),
          Map.entry(OptionalInt.class, words("isPresent isEmpty getAsInt orElse")),
          Map.entry(OptionalLong.class, words("isPresent isEmpty getAsLong orElse")),
          Map.entry(OptionalDouble.class, words("isPresent isEmpty getAsDouble orElse")),
          Map.entry(Optional.class, words("isPresent isEmpty get orElse")),
          Map.entry(Collection.class, words("size isEmpty contains containsAll")),
          Map.entry(List.class, words("get indexOf lastIndexOf subList getFirst getLast")),
          Map.entry(
              Map.class,
              words("size isEmpty containsKey containsValue getOrDefault keySet values entrySet")),
          Map.entry(Map.Entry.class, words("getKey getValue")));

  private static final PerClass<Map<Member, Boolean>> VERDICTS =
      new PerClass<>(type -> new ConcurrentHashMap<>());

  private static final PerClass<Map<String, Property>> ALL_READABLE =
      new PerClass<>(type -> PropertyFields.find(type, TRUSTED));

  /** What restricted text may read where its options allow nothing more. */
  private static final PerClass<Map<String, Property>> READABLE =
      new PerClass<>(
          type -> PropertyFields.find(type, new Policy(new Restriction(1, 1, Set.of()))));

  private final @Nullable Restriction restriction;

  public Policy(@Nullable Restriction restriction) {
    this.restriction = restriction;
  }

  public @Nullable Restriction restriction() {
    return restriction;
  }

  public boolean isRestricted() {
    return restriction != null;
  }

  /** Whether the application allows the methods of this name, for a class or one of its parents. */
  public boolean lists(Class<?> type, String method) {
    return restriction == null
        || restriction.allowed().contains(type.getName() + "#" + method)
        || (!restriction.allowed().isEmpty()
            && Stream.concat(
                    Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .anyMatch(parent -> lists(parent, method)));
  }

  /** The properties of a record or a bean that it allows. */
  Map<String, Property> readable(Class<?> type) {
    return restriction == null
        ? ALL_READABLE.get(type)
        : restriction.allowed().isEmpty() ? READABLE.get(type) : PropertyFields.find(type, this);
  }

  /** Whether values of these classes may be used. */
  public boolean admits(List<Class<?>> classes) {
    return restriction == null || classes.stream().noneMatch(Reach::isOutOf);
  }

  public void checkValues(@Nullable Object[] values) {
    for (int i = 0; restriction != null && i < values.length; i++) {
      Reach.check(values[i]);
    }
  }

  public void check(Class<?> target, Member member) {
    if (!allows(target, member)) {
      throw Fault.denied("use " + member.getName() + " of " + Phrases.describeClass(target));
    }
  }

  /** As {@link #check}, for a member that is written as a property. */
  public void checkProperty(Class<?> target, Member member) {
    if (!allows(target, member)
        && !Reach.isJdk(member.getDeclaringClass())
        && !isProperty(target, member)) {
      throw Fault.denied(
          "call "
              + member.getName()
              + "() of "
              + Phrases.describeClass(target)
              + ", which may act, without Options.withAllowed");
    }
    check(target, member);
  }

  /** Whether an object in the data may be called by this method of one of its interfaces. */
  public boolean allowsCalling(Class<?> type, Method form) {
    Class<?> face = form.getDeclaringClass();
    return type.isSynthetic()
        || type.isHidden()
        || type.isAnonymousClass()
        || face.getPackageName().equals("java.util.function")
        || face == Comparator.class
        || Functional.isDeclaredFunction(type, form)
        || lists(type, form.getName());
  }

  public boolean allows(Class<?> target, Member member) {
    return restriction == null
        || VERDICTS.get(target).computeIfAbsent(member, unused -> decide(target, member))
        || (!Reach.isOutOf(target)
            && !Reach.isOutOf(resultOf(member))
            && lists(target, member.getName()));
  }

  private static Class<?> resultOf(Member member) {
    return member instanceof Method method ? method.getReturnType() : ((Field) member).getType();
  }

  private static boolean decide(Class<?> target, Member member) {
    Class<?> result = resultOf(member);
    if (Reach.isOutOf(target) || Reach.isOutOf(result) || result == void.class) {
      return false;
    }
    if (!Reach.isJdk(member.getDeclaringClass()) && isProperty(target, member)) {
      return !UPDATES.matcher(member.getName()).matches();
    }
    return member instanceof Method method && (isOfTime(target) || isListed(target, method));
  }

  private static boolean isProperty(Class<?> target, Member member) {
    return Property.of(target).values().stream().anyMatch(p -> p.member().equals(member));
  }

  /** Whether the methods of this name, of a class of the JDK's, are among those that only read. */
  public static boolean onlyReads(Class<?> type, String method) {
    return isOfTime(type)
        || READ_ONLY.entrySet().stream()
            .anyMatch(
                kind ->
                    kind.getKey().isAssignableFrom(type)
                        && (kind.getValue().contains(method) || OF_ANY_VALUE.contains(method)));
  }

  /** The classes of {@code java.time} are immutable, so every method of theirs only reads. */
  private static boolean isOfTime(Class<?> target) {
    return target.getPackageName().equals("java.time") && Reach.isJdk(target);
  }

  private static boolean isListed(Class<?> target, Method method) {
    String name = method.getName();
    return READ_ONLY.entrySet().stream()
        .anyMatch(
            kind ->
                kind.getKey().isAssignableFrom(target)
                    && (kind.getValue().contains(name) || OF_ANY_VALUE.contains(name))
                    // An application's own overload of a listed name could do anything.
                    && (Reach.isJdk(method.getDeclaringClass())
                        || declares(kind.getKey(), method)
                        || declares(Object.class, method)));
  }

  private static boolean declares(Class<?> type, Method method) {
    return Methods.named(type, method.getName()).stream()
        .anyMatch(c -> Arrays.equals(c.member().getParameterTypes(), method.getParameterTypes()));
  }

  public static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
