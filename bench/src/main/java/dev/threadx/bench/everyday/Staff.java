package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Employee;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Questions about employees, which are beans. */
final class Staff {

  private static final class Payroll {
    long heads;
    BigDecimal pay = BigDecimal.ZERO;
  }

  private Staff() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "payroll by department, beans",
            "filter(x.active)"
                + " |> groupBy(x.department, {heads: count, pay: map(x.salary) |> sum})",
            Shop.EMPLOYEES,
            Staff::payroll),
        Job.of(
            "longest in service, beans",
            "filter(x.active) |> minBy(x.hired) |> x.name",
            Shop.EMPLOYEES,
            Staff::longestServing),
        Job.of(
            "candidates, beans",
            "filter((x.rating ?? 0) >= 4 && 'sql' in x.skills && x.hired.year < 2020)"
                + " |> map(x.name) |> toList",
            Shop.EMPLOYEES,
            Staff::candidates),
        Job.of(
            "all skills, beans",
            "map(x.skills) |> flatten |> toSet",
            Shop.EMPLOYEES,
            Staff::skills));
  }

  private static Map<String, Map<String, Object>> payroll(List<Employee> employees) {
    Map<String, Payroll> groups = new LinkedHashMap<>();
    for (Employee employee : employees) {
      if (employee.isActive()) {
        Payroll payroll = groups.computeIfAbsent(employee.getDepartment(), key -> new Payroll());
        payroll.heads++;
        payroll.pay = payroll.pay.add(employee.getSalary());
      }
    }
    Map<String, Map<String, Object>> report = new LinkedHashMap<>();
    groups.forEach(
        (name, payroll) -> report.put(name, Map.of("heads", payroll.heads, "pay", payroll.pay)));
    return report;
  }

  private static String longestServing(List<Employee> employees) {
    Employee best = null;
    for (Employee employee : employees) {
      if (employee.isActive() && (best == null || employee.getHired().isBefore(best.getHired()))) {
        best = employee;
      }
    }
    return Objects.requireNonNull(best).getName();
  }

  private static List<String> candidates(List<Employee> employees) {
    List<String> names = new ArrayList<>();
    for (Employee employee : employees) {
      Integer rating = employee.getRating();
      if (rating != null
          && rating >= 4
          && employee.getSkills().contains("sql")
          && employee.getHired().getYear() < 2020) {
        names.add(employee.getName());
      }
    }
    return names;
  }

  private static Set<String> skills(List<Employee> employees) {
    Set<String> skills = new LinkedHashSet<>();
    for (Employee employee : employees) {
      skills.addAll(employee.getSkills());
    }
    return skills;
  }
}
