namespace Ato.Planning;

/// <summary>Says which limits a plan is up against, and finds what one more unit of each is worth by planning with it.</summary>
internal sealed class LimitReport(Family family, Plan plan, Allowance allowance)
{
    /// <summary>Enough for a product that the limit has kept out to come in.</summary>
    private const int Boxes = 6;

    private const double AtLimit = 1e-6;

    private readonly FamilyChanges changes = new(family);
    private double? basis;

    public List<PlannedLimit> Lines()
    {
        List<PlannedLimit> lines = family.Budget is { } budget ? [Cap("budget", null, budget, plan.Totals.Purchases)] : [];
        foreach (var (component, line) in family.Components.Zip(plan.Components))
        {
            if (component.MaxPurchase is { } most)
            {
                lines.Add(Cap("maxPurchase", component.Id, most, line.Buy));
            }

            if (component.MinOrder > 0)
            {
                bool binds = Math.Abs(line.Buy - component.MinOrder) <= AtLimit * component.MinOrder;
                lines.Add(new PlannedLimit("minOrder", component.Id, component.MinOrder, line.Buy, binds, binds ? Worth("minOrder", component.Id, component.MinOrder, -1) : 0));
            }

            if (component.OnHand > 0)
            {
                bool usedUp = line.Use >= component.OnHand * (1 - AtLimit);
                lines.Add(new PlannedLimit(
                    "onHand", component.Id, component.OnHand, Math.Min(line.Use, component.OnHand), usedUp, usedUp ? Worth("onHand", component.Id, component.OnHand, 1) : component.Salvage));
            }
        }

        return lines;
    }

    private PlannedLimit Cap(string field, string? component, double limit, double used)
    {
        // A cap of 0 is always reached, and binds only if more would be taken.
        bool reached = used >= limit * (1 - AtLimit);
        double? worth = reached ? Worth(field, component, limit, 1) : 0;
        return new PlannedLimit(field, component, limit, used, reached && (limit > 0 || worth != 0), worth);
    }

    /// <summary>Over one unit, or a ten-thousandth of the limit if that is more, so that the difference stands clear of the proof's gap.</summary>
    private double? Worth(string field, string? component, double limit, int sign)
    {
        double step = sign * Math.Min(Math.Max(1, 1e-4 * limit), sign < 0 ? limit : double.PositiveInfinity);
        if (allowance.IsOver || limit + step > Limits.LargestNumber)
        {
            return null;
        }

        // Only a proven plan is searched beyond its own order. Any other would gain from the search itself.
        double? eased = Best(changes.Apply([new Change(field, Component: component, Value: limit + step)]), plan.Status == PlanStatus.Optimal ? Boxes : 0);
        double? gain = eased - (basis ??= Best(family, 0));
        return gain <= 1e-10 * Math.Abs(plan.Profit) ? 0 : gain / step;
    }

    private double? Best(Family own, int boxes) => new LimitedSearch(new Lineup(own)).BestNear(plan, boxes, allowance);
}
