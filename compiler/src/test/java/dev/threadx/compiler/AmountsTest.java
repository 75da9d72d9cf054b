package dev.threadx.compiler;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class AmountsTest {
  @TestFactory
  Stream<DynamicTest> amountsAsPeopleWriteThem() {
    return Table.on(
        null,
        """
        ['$1,200.50', '($5.00)', '1.200,50 €', '$ (5)', '-$0.10', '$-.5', '12.30-'] |> map(amount) => [1200.50, -5.00, 1200.50, -5, -0.10, -0.5, -12.30]
        ['1 200,5 kr', "CHF 1'200.05", 'EUR 1.200.300', '₹1,20,000', '£1,200', '$3.459', '0,125'] |> map(amount) => [1200.5, 1200.05, 1200300, 120000, 1200, 3.459, 0.125]
        ['$0.10', 0.2, 3] |> sumBy(amount) => 3.30
        amount(null) => null
        amount('1.200 €') => !may be a fraction or thousands
        amount('R$ 1.200') => !may be a fraction or thousands
        amount('1,2,3') => !an amount such as
        amount('12,34.5') => !an amount such as
        amount('(-5)') => !an amount such as
        amount('(5') => !an amount such as
        amount('$5M') => !an amount such as
        amount('') => !an amount such as
        [date(20240301, 'yyyyMMdd'), time(202403010930, 'yyyyMMddHHmm')] => [2024-03-01, 2024-03-01T09:30:00Z]
        """);
  }
}
