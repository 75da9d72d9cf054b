package dev.threadx.compiler.rules;

import dev.threadx.Condition;
import dev.threadx.Rules;
import dev.threadx.compiler.check.Checker;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.lower.MatchOp;
import dev.threadx.compiler.optimize.Demands;
import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.term.Term;
import dev.threadx.tree.Node;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application's {@link Rules}. */
@SuppressWarnings("serial") // It is replaced by its stored form.
public final class RuleSet extends AbstractMap<String, Condition>
    implements Rules, MatchOp.Lowered, Matcher.Runner {
  private static final long serialVersionUID = 1;

  /** A set is made anew after this many changes, and one more for every so many rules. */
  private static final int CHANGES = 32;

  private static final class Member {
    final String name;
    final Condition condition;

    /** Racy, since it is immutable. */
    @Nullable Predicate<@Nullable Object> interpreted;

    Member(String name, Condition condition) {
      this.name = name;
      this.condition = condition;
    }
  }

  final Matcher matcher;
  private final @Nullable Member[] members;
  private final Map<String, Integer> positions;
  private final int changes;

  /** Racy too. */
  private @Nullable Keys keys;

  private RuleSet(
      Matcher matcher, @Nullable Member[] members, Map<String, Integer> positions, int changes) {
    this.matcher = matcher;
    this.members = members;
    this.positions = positions;
    this.changes = changes;
  }

  public static RuleSet of(Map<String, Condition> all, Backend backend) {
    Catalog catalog = new Catalog(backend);
    List<Rule> rules = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    all.forEach(
        (name, condition) -> {
          positions.put(name, rules.size());
          rules.add(analysed(name, condition, catalog));
          members.add(new Member(name, condition));
        });
    return new RuleSet(new Matcher(rules, catalog), members.toArray(Member[]::new), positions, 0);
  }

  @Override
  public Rules with(String name, Condition rule) {
    return changed(name, Objects.requireNonNull(rule, "rule"));
  }

  @Override
  public Rules without(String name) {
    return containsKey(name) ? changed(name, null) : this;
  }

  private Rules changed(String name, @Nullable Condition condition) {
    if (changes > CHANGES + size() / CHANGES) {
      Map<String, Condition> all = new LinkedHashMap<>(this);
      all.compute(name, (unused, old) -> condition);
      return of(all, matcher.catalog.backend);
    }
    Catalog catalog = new Catalog(matcher.catalog);
    Rule rule = condition == null ? null : analysed(name, condition, catalog);
    int position = positions.getOrDefault(name, members.length);
    @Nullable Member[] all = Arrays.copyOf(members, Math.max(members.length, position + 1));
    all[position] = condition == null ? null : new Member(name, condition);
    Map<String, Integer> places = positions;
    if (condition == null || position == members.length) {
      places = new HashMap<>(positions);
      places.compute(name, (unused, old) -> condition == null ? null : position);
    }
    return new RuleSet(new Matcher(matcher, position, rule, catalog), all, places, changes + 1);
  }

  private static Rule analysed(String name, Condition condition, Catalog catalog) {
    Node named =
        new Node.Named(
            Objects.requireNonNull(name, "A rule's name cannot be null"), condition.tree());
    Node tree = Lowering.unshared(named);
    // Lowering finds its mistakes now, though no event may ever reach it.
    Term.Lambda function = Splitting.lower(tree, Splitting.Part.WHOLE, 1, boolean.class, null);
    Rule rule =
        Conjunction.of(
            name, condition.tree(), Place.of(catalog, Checker.check(condition.tree(), true), null));
    if (rule.rest != null) {
      catalog.keys.add(Demands.ofArgument(function));
    }
    return rule;
  }

  /** What the rules read of their input. */
  Keys keys() {
    Keys known = keys;
    if (known == null) {
      known = Keys.union(matcher.catalog.keys);
      keys = known;
    }
    return known;
  }

  @Override
  public boolean run(int position, @Nullable Object input) {
    return member(position).condition.test(input);
  }

  @Override
  public boolean interpret(String name, @Nullable Object input) {
    Member member = member(Objects.requireNonNull(positions.get(name)));
    Predicate<@Nullable Object> function = member.interpreted;
    if (function == null) {
      function = member.condition.interpret();
      member.interpreted = function;
    }
    return function.test(input);
  }

  @Override
  public @Nullable Condition get(@Nullable Object name) {
    Integer position = positions.get(name);
    return position == null ? null : member(position).condition;
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return positions.containsKey(name);
  }

  @Override
  public Set<Entry<String, Condition>> entrySet() {
    return Collections.unmodifiableSet(
        new AbstractSet<>() {
          @Override
          public int size() {
            return positions.size();
          }

          @Override
          public Iterator<Entry<String, Condition>> iterator() {
            return Stream.of(members)
                .filter(Objects::nonNull)
                .map(member -> Map.entry(member.name, member.condition))
                .iterator();
          }
        });
  }

  private Member member(int position) {
    return Objects.requireNonNull(members[position]);
  }

  private Object writeReplace() {
    return new Stored(keySet().toArray(String[]::new), values().toArray());
  }

  /** Its name and its components are in stored streams, so they must stay. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stored(String[] names, Object[] conditions) implements Serializable {
    private Object readResolve() throws InvalidObjectException {
      Map<String, Condition> all = new LinkedHashMap<>();
      for (int i = 0;
          i < Math.min(names.length, conditions.length) && conditions[i] instanceof Condition rule;
          i++) {
        all.put(names[i], rule);
      }
      if (all.size() != Math.max(names.length, conditions.length)) {
        throw new InvalidObjectException("The stored rules are damaged");
      }
      return Rules.of(all);
    }
  }
}
