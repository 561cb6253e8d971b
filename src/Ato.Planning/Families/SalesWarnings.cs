namespace Ato.Planning.Families;

/// <summary>Finds what is legal in a family's capacity, customer orders and promotions, but probably not meant.</summary>
internal static class SalesWarnings
{
    public static IEnumerable<string> Of(Family family)
    {
        if (family.Capacity is null && family.Draft.Products.Any(product => product.Work is not null))
        {
            yield return "The work has no effect, since the family has no capacity.";
        }

        double end = family.SeasonLength ?? double.PositiveInfinity;
        var orders = (family.Draft.CustomerOrders ?? []).Where(order => order.Quantity > 0 && end > 0).ToList();
        string[] overdue = [.. orders.Where(order => family.Clock.IsBeforeToday(family.Clock.TimeOf(order.At!.Value))).Select(Describe)];
        if (overdue.Length > 0)
        {
            yield return $"Overdue on customerOrders: {Words.List(overdue)}. The plan serves these first. Remove any that has shipped.";
        }

        string[] later = [.. orders.Where(order => family.Clock.TimeOf(order.At!.Value) >= end).Select(Describe)];
        if (later.Length > 0)
        {
            yield return $"Due after the season on customerOrders: {Words.List(later)}. The plan buys nothing for these.";
        }

        string[] idle = [.. family.Promotions.Where(own => end > 0 && own.From >= own.Product.MaxDuration).Select(own => own.Product.Id)];
        if (idle.Length > 0)
        {
            yield return $"A promotion of {Words.List(idle.Distinct())} begins after its selling time has ended, and has no effect.";
        }
    }

    private static string Describe(CustomerOrderDraft order) =>
        $"{Words.Number(order.Quantity!.Value)} of {order.Product} due {(order.At!.Value.Date is null ? "at" : "on")} {order.At}";
}
