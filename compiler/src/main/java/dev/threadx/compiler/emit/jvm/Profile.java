package dev.threadx.compiler.emit.jvm;

import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.link.Lease;
import dev.threadx.compiler.link.Seen;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.value.error.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the versions of one method share: the classes that its operands had, and its parts. */
public final class Profile {
  private final Set<Lease> leases = new HashSet<>();
  private final Map<List<Object>, List<Seen>> operands;
  private final Set<List<Seen>> probed;
  private final IdentityHashMap<Term, Map<List<Type>, Linker>> parts = new IdentityHashMap<>();

  private volatile @Nullable Runnable watcher;

  public Profile() {
    this(new ConcurrentHashMap<>(), ConcurrentHashMap.newKeySet());
  }

  private Profile(Map<List<Object>, List<Seen>> operands, Set<List<Seen>> probed) {
    this.operands = operands;
    this.probed = probed;
  }

  /**
   * For a loop in this method. What it sees is shared, so that a later version can take the loop
   * in.
   */
  public Profile inner() {
    return new Profile(operands, probed);
  }

  /** As {@link #of}, for code that will add to them. */
  public List<Seen> probe(Apply apply) {
    List<Seen> seen = of(apply);
    probed.add(seen);
    return seen;
  }

  /** Whether code would have noted a call of the operation, and has noted none. */
  public boolean isUnreached(Apply apply) {
    List<Seen> seen = of(apply);
    return probed.contains(seen) && seen.get(seen.size() - 1).isEmpty();
  }

  /**
   * For each operand, and then the result. It goes by site and operation, which stay the same when
   * the term is rebuilt.
   */
  public List<Seen> of(Apply apply) {
    return operands.computeIfAbsent(
        List.of(apply.site(), apply.operation()),
        unused -> Stream.generate(Seen::new).limit(apply.args().size() + 1L).toList());
  }

  /** For the sequence that is opened at a site. */
  public Seen ofSource(Site site) {
    return operands.computeIfAbsent(List.of(site), unused -> List.of(new Seen())).get(0);
  }

  /**
   * The same linker for the same term and types, so that a new version keeps the old one's parts.
   */
  public synchronized Linker part(Term term, List<Type> captured, Supplier<Linker> make) {
    return parts
        .computeIfAbsent(term, unused -> new HashMap<>())
        .computeIfAbsent(captured, unused -> make.get());
  }

  /** Notes that the code being written holds a class of another loader. */
  public synchronized void add(Lease lease) {
    leases.add(lease);
  }

  /** Whether some operand has had too many classes to test for each. */
  public boolean hasMany() {
    return operands.values().stream().flatMap(List::stream).anyMatch(Seen::isMany);
  }

  /** Sets what is run after each specialised version has been written. */
  public void whenSpecialized(Runnable action) {
    watcher = action;
  }

  void specialized() {
    Runnable action = watcher;
    if (action != null) {
      action.run();
    }
  }

  /** Tells the leases that were noted who holds their classes. */
  void hold(Lease.Holder holder) {
    List<Lease> noted;
    synchronized (this) {
      noted = List.copyOf(leases);
      leases.clear();
    }
    noted.forEach(lease -> lease.addHolder(holder));
  }

  /** They may have been made for guessed classes. */
  synchronized void forgetParts() {
    parts.clear();
  }
}
