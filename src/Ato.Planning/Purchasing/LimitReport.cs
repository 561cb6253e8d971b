namespace Ato.Planning;

/// <summary>Says which limits a plan is up against, and finds what one more unit of each is worth by planning with it.</summary>
/// <param name="isCrowded">With so many limits, each is first valued by <see cref="RuleWorths"/>, in case the time runs out.</param>
internal sealed class LimitReport(Supply supply, Plan plan, bool isCrowded, Allowance allowance)
{
    /// <summary>Enough for a product that the limit has kept out to come in.</summary>
    private const int Boxes = 6;

    private readonly Family family = supply.Lineup.Family;

    // A plan that is not proven may stop a little short of a limit that holds it back.
    private readonly double atLimit = plan.Status == PlanStatus.Optimal ? 1e-6 : 1e-3;
    private double? basis;

    public List<PlannedLimit> Lines()
    {
        var lines = Unvalued().ToList();
        if (isCrowded)
        {
            var quick = new RuleWorths(supply, supply.Lineup.ToPositions([.. plan.Products.Select(p => p.SellUntil)]), atLimit, lines is [{ Component: null, Binding: true }, ..]);
            Value(lines, (line, step) => line.Component is { } id ? quick.Of(line.Kind, id, step) : quick.Budget);
        }

        if (!isCrowded || Polisher.Takes(supply, plan.Products.Count(p => p.SellUntil > 0)))
        {
            var changes = new FamilyChanges(family);
            Value(lines, (line, step) => Replanned(changes.Apply([new Change(line.Kind, Component: line.Component, Value: line.Limit + step)]), step));
        }

        // A cap of 0 is always reached, and binds only if more would be taken.
        return lines.ConvertAll(line => line is { Limit: 0, Worth: 0 } ? line with { Binding = false } : line);
    }

    private IEnumerable<PlannedLimit> Unvalued()
    {
        if (family.Budget is { } budget)
        {
            yield return Line("budget", null, budget, plan.Totals.Purchases);
        }

        foreach (var (component, line) in family.Components.Zip(plan.Components))
        {
            if (component.MaxPurchase is { } most)
            {
                yield return Line("maxPurchase", component.Id, most, line.Buy);
            }

            if (component.MinOrder > 0)
            {
                yield return Line("minOrder", component.Id, component.MinOrder, line.Buy);
            }

            if (component.OnHand > 0)
            {
                yield return Line("onHand", component.Id, component.OnHand, Math.Min(line.Use, component.OnHand), spare: component.Salvage);
            }
        }

        PlannedLimit Line(string kind, string? component, double limit, double used, double spare = 0) =>
            Math.Abs(used - limit) <= atLimit * limit ? new(kind, component, limit, used, true, null) : new(kind, component, limit, used, false, spare);
    }

    /// <summary>Over one unit, or a ten-thousandth of the limit if that is more, so that the difference stands clear of the proof's gap.</summary>
    private void Value(List<PlannedLimit> lines, Func<PlannedLimit, double, double?> worth)
    {
        for (int k = 0; k < lines.Count && !allowance.IsOver; k++)
        {
            var line = lines[k];
            double size = Math.Max(1, 1e-4 * line.Limit), step = line.Kind == "minOrder" ? -Math.Min(size, line.Limit) : size;
            if (line.Binding && line.Limit + step <= Limits.LargestNumber && worth(line, step) is { } found)
            {
                lines[k] = line with { Worth = found == 0 ? 0 : found };
            }
        }
    }

    private double? Replanned(Family eased, double step)
    {
        // Only a proven plan is searched beyond its own order. Any other would gain from the search itself.
        double? gain = Best(eased, plan.Status == PlanStatus.Optimal && !isCrowded ? Boxes : 0) - (basis ??= Best(family, 0));
        return gain <= 1e-10 * Math.Abs(plan.Profit) ? 0 : gain / step;
    }

    private double? Best(Family own, int boxes) => new LimitedSearch(new Lineup(own)).BestNear(plan, boxes, allowance);
}
