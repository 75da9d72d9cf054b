package dev.threadx.compiler;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The grammar of business formulas, by the kind of value that they give. Choices are parted by a
 * semicolon or a line. A hole is {@code #} and a kind, in lower case where it must not depend on
 * the element. {@code #<} is a comparison, {@code #=} an equality, {@code #+} arithmetic, and
 * {@code #*} a long run of literal numbers.
 *
 * <p>The kinds are Whole, Floating, Decimal, any Number, String, Char, dAy, Instant, Enum, Boolean,
 * List of numbers, Key and any Value; T and U for a string and a number that may be null; R for
 * items, and G for tags.
 */
final class Formulas {
  private Formulas() {}

  /** Literals, parameters, and calls on those. */
  static final Map<Character, List<String>> CONSTANTS =
      Map.ofEntries(
          kind(
              'W',
              "0; 1; 2; 3; 5; 7; 12; 100; 2L; (-1); $n; $n; len($word); toLong('007'); $tally.n"),
          kind('F', "0.5; 2.0; 0.1; 2.5; 19.99; 250.25; (-0.0); $ratio; sqrt(9); toDouble('1.5')"),
          kind('D', "$price; toDecimal('19.99'); toDecimal('2.000'); toDecimal(0.1); toDecimal(7)"),
          kind('S', "'Ada'; 'bob'; 'a'; '/'; 'PAID'; 'a,b'; $word; upper('ada'); str(12)"),
          kind('C', "$grade"),
          kind(
              'A',
              "$since; date('2024-03-01'); date('25/2/2024', 'd/M/yyyy'); date(1709251200000)"),
          kind('I', "$noon; $noon.plusSeconds(3600)"),
          kind('E', "$state; $tier"),
          kind('B', "true; false; ($n > 3)"),
          kind('T', "$nothing; $word"),
          kind('U', "$nothing; $n"),
          kind('R', "[]; [{sku: 'Ada', units: 2, price: $price}]"),
          kind('G', "['red', 'Ada']; split('big,bob', ',')"));

  /** Each fails, or is likely to, but only if it is reached. */
  static final Map<Character, List<String>> HAZARDS =
      Map.ofEntries(
          kind(
              'W',
              "(1 // 0); toLong('many'); [1, 2][2]; {a: 1}.b; 9223372036854775807; #U; (7 % #W)"),
          kind('F', "toDouble('heavy'); NaN; 1e308; (#W / 0)"),
          kind('D', "toDecimal('dear'); ($price / 0); #D.setScale(1)"),
          kind('S', "$word.substring(9); replaceAll(#S, '(', ''); #T; #S[3]"),
          kind('A', "date('nonsense'); date('2024-02-30'); date(#s)"),
          kind('B', "matches(#S, '[a'); (#W in $nothing); (#U < 200); (#E < #E)"));

  static final Map<Character, List<String>> COMPOUNDS =
      Map.ofEntries(
          kind(
              'W',
              """
              (#W #+ #W); (#W #+ #W); (#W #+ #w); (#W % 3); (#W // 2); abs(#W); max(#W, #W)
              (#U ?? #W); len(#S); #S.length(); #S.indexOf(#s); len(#L); len(#R); len(#G)
              round(#F); floor(#F); ceil(#F); #D.signum(); #D.scale(); #E.ordinal()
              #A.year; #A.dayOfMonth; #A.monthValue; (#A.toEpochDay() - #a.toEpochDay())
              (#I.epochSecond % 7); len(findAll(#S, '[a-z]')); $rates.get(#K, 0); $tick(#W)
              [#W, #W][1]; [#W, #V][0]; [#V, #W][-1]; [1, 5, 9][#W % 3]; {a: #W, b: #V}.a
              {a: #V, b: [#W, {c: #W}]}.b[1].c; ({a: #V}?.b ?? #W); {a: #V}.get('b', #W)
              ({Ada: 1, bob: 2}[#S] ?? 0); ([#W, #W] |> x[0] * x[1]); ({a: #W, b: #W} |> x.b - x.a)
              ([#W, #W] |> x[0] + $change(x, 9) + x[0]); ({a: #W} |> x.a + $change(x, 9) + x.a)
              ([1, 2] |> x[0] + $change(x, x[0] + 1) + x[0]); ({a: 1} |> $change(x, x.a + 1) * x.a)
              ({p: [#w, 2]} |> x.p[0] + $change(x.p, 9) + x.p[0]); $log([#W, #V])[0]
              ($tally.n + $tick(#W) + $tally.n); (#L |> count)
              """),
          kind(
              'F',
              """
              (#F #+ #F); (#F #+ #W); (#W * #f); (#W / 4); (#F / #f); round(#F, 1); abs(#F)
              min(#F, #F); toDouble(#N); #D.doubleValue(); sqrt(abs(#F)); {kg: #F, late: #B}.kg
              """),
          kind(
              'D',
              """
              (#D #+ #D); (#D * #W); (#D * #W); (#W #+ #D); (#D #+ #f); (#D * (1 - #D)); (#D / 3)
              (#D / 4); (#D % 2); (-#D); abs(#D); round(#D, 1); max(#D, #D); toDecimal(#W)
              #D.negate(); #D.add(#D); #D.stripTrailingZeros()
              """),
          kind(
              'N',
              "#W; #F; #D; (#N #+ #N); min(#N, #N); round(#D); floor(#D); (#L |> sum); (#L |> max ?? 0)"),
          kind(
              'S',
              """
              (#S + #S); (#S + '/' + str(#W)); (str(#V) + ':' + #S + '-' + str(#N)); str(#V)
              (#s + #s + #S); (#S + $log(#S) + #S); upper(#S); lower(#S); (#T ?? #S); #S.trim()
              #S.toUpperCase(); #S.replace('a', #s); #S[:2]; (#T?.strip() ?? ''); #E.name()
              replaceAll(#S, '[aeiou]', '_'); replaceAll(#S, '([a-z])([0-9]+)', '$2$1')
              replaceAll(#S, 'b*', '-'); replaceAll(#S, $pattern, '<$0>'); split(#S, ',')[0]
              (findAll(#S, 'a|ab|[0-9]+?') |> joining('+')); #D.toPlainString(); (#G |> sort |> joining)
              """),
          kind(
              'A',
              "#A.plusDays(#W % 9); #A.withDayOfMonth(1); date(str(#A)); date(#I.toEpochMilli())"),
          kind('I', "#I.plusSeconds(#W % 9); #I.minusNanos(1)"),
          kind(
              'B',
              """
              (#W #< #W); (#W #< #w); (#F #< #f); (#N #< #N); (#W #< #F); (#D #< #d); (#D #< #f)
              (#D #< #w); (#f #< #D); (#D #< #D); (#S #< #S); (#S #= #s); (#T #= #S); (#U #= #W)
              (#A #< #a); (#A >= #a && #A < #a.plusDays(5)); #A.isBefore(#A); (#I #< #I)
              (#E #= 'PAID'); ('GOLD' #= #E); (#E #= 'gold'); (#E #= #E); (#E #= #S)
              (#A.dayOfWeek #= 'FRIDAY'); (#C #= 'B'); (#C #< #C); (#C #= #S); (#T #= null); (#K #= #K)
              (#B && #B); (#B && #B); (#B || #B); (#B || #B); (!#B); (!{kg: #F, late: #B}.late)
              (#N in [1, 2.0, 5L]); (#W in [#*]); (#N in [#*, 2.5, 19.99, NaN, null, 'a'])
              (#W in [#w, #W, 3]); (#W in $ids); (#W in $ids); (#N in $sizes); (#U in $sizes)
              (#V in $ids); (#S in $names); (#T in $names); (#C in $names); (#E in $names)
              (#E in $states); (#E in $states); (#S in $states); (#A in $days); (#C in ['A', 'C'])
              (#E in ['PAID', 'GOLD', 'VOID']); (#T in ['Ada', 'Aa', 'a', 'b', 'c', 'd', 'e', 'f', 'bob'])
              (#S in split('Ada,bob,BB', ',')); (#s in split(#S, ',')); (#s in #S); ('red' in #G)
              (#S in #G); (#N in #L); (#N in #l); (#S in {Ada: 1, bob: #V}); (#W in range(2, 9))
              ([#W, #E] in [[1, 'PAID'], [2.0, 'NEW'], [3L, 'GOLD']]); (#A in [#a, date('2024-02-22')])
              (#W in $seen || !$see(#W)); ($see(#W % 9) && #w in $seen)
              ([1, 2] |> 9 in x || $change(x, 9) in x); matches(#S, '[A-Z][a-z]+')
              matches(#S, '(a|ab)(c|b1)?[0-9]*'); matches(#S, '.*[0-9/].*'); matches(#S, $pattern)
              matches(#S, '(?i)a.+'); matches(#S, '^\\\\s*\\\\w+\\\\b.?$'); matches(#S, '.{3}')
              #S.startsWith(#s); #S.contains('b'); #S.equalsIgnoreCase(#s); #G.contains(#S)
              """),
          kind(
              'L',
              """
              [#N, #N]; [#W, #W, #w]; [1, 2, 3]; [#w, *#L]; (#L + #L); (range(#W % 4) |> toList)
              (#R |> map(x.units) |> toList); ({a: #N, b: #N} |> values); (#L |> sort); #L[1:]
              """),
          kind(
              'K',
              """
              #W; (#W % 3); #S; #E; #N; #D; #F; #A; #C; #B; #T; #U; #I; (#B ? #E : #S); (#B ? #C : 'B')
              (#B ? #W : #F); [#E, #B]; [#S, #W]; [#K, #K]; [#K, #K, #K]; [#K]; {a: #K, b: #K}
              """),
          kind(
              'V',
              "#W; #N; #D; #S; #B; #A; #K; #L; [#V, #V]; {a: #V, b: [#V]}; {(#S): #V, a: #V}; {a: 1}"));

  private static Map.Entry<Character, List<String>> kind(char letter, String choices) {
    return entry(letter, Stream.of(choices.strip().split("[;\n]", -1)).map(String::strip).toList());
  }
}
