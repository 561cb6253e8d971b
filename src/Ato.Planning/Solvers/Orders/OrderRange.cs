namespace Ato.Planning.Solvers.Orders;

/// <summary>The sell-out orders whose lexicographic rank is at least <paramref name="First"/> and below <paramref name="End"/>.</summary>
internal sealed record OrderRange(long First, long End) : Subproblem(Bound: double.PositiveInfinity)
{
    /// <summary>Cuts some ranges into at most so many equal parts, none empty.</summary>
    public static IEnumerable<List<OrderRange>> Deal(OrderRange[] ranges, int count)
    {
        long orders = ranges.Sum(range => range.End - range.First);
        int parts = (int)Math.Min(count, orders);
        return Enumerable.Range(0, parts).Select(k => Between(ranges, orders * k / parts, orders * (k + 1) / parts));
    }

    private static List<OrderRange> Between(OrderRange[] ranges, long from, long to)
    {
        List<OrderRange> between = [];
        long passed = 0;
        foreach (var (first, end) in ranges)
        {
            var part = new OrderRange(Math.Max(first, first + from - passed), Math.Min(end, first + to - passed));
            if (part.First < part.End)
            {
                between.Add(part);
            }

            passed += end - first;
        }

        return between;
    }
}
