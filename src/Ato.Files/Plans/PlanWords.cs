namespace Ato.Files;

/// <summary>The sentences that every rendering of a plan shares.</summary>
public static class PlanWords
{
    public static string Money(Plan plan, double amount) => $"{Words.Whole(amount)} {plan.Currency}".TrimEnd();

    public static string Decision(Plan plan)
    {
        string[] offered = [.. plan.Products.Where(p => p.SellUntil > 0).Select(p => p.Id)];
        string of = Words.Count(plan.Products.Count, "product");
        return offered.Length == 0 ? "Offer nothing, and buy nothing."
            : offered.Length == plan.Products.Count && offered.Length > 4 ? $"Offer all {of}."
            : offered.Length == plan.Products.Count ? $"Offer {Words.List(offered)}."
            : offered.Length > 4 ? $"Offer {Words.Number(offered.Length)} of the {of}."
            : $"Offer {Words.List(offered)}, and leave out the other{(plan.Products.Count - offered.Length > 1 ? $" {Words.Number(plan.Products.Count - offered.Length)}" : " one")}.";
    }

    /// <summary>The steps from revenue down to profit, signed. Those that a family has no use for are left out.</summary>
    public static IEnumerable<(string Name, double Amount)> Deductions(Plan plan) => new (string Name, double Amount)[]
    {
        ("Purchases", 0 - plan.Totals.Purchases), ("Holding", 0 - plan.Totals.Holding), ("Fixed costs", 0 - plan.Totals.FixedCosts), ("Salvage", plan.Totals.Salvage),
    }.Where((line, k) => k < 2 || line.Amount != 0);

    public static string Proof(Plan plan) => plan.Status switch
    {
        PlanStatus.Optimal => "Proven optimal: no plan earns more.",
        PlanStatus.Feasible => $"Not proven: no plan earns more than {Money(plan, plan.UpperBound!.Value)}"
            + (plan.Profit > 0 ? $", {Words.Percent((plan.UpperBound.Value / plan.Profit) - 1)} above this one." : "."),
        _ => "The paper's method, which proves nothing: the exact method may earn more.",
    };

    public static string Effort(Plan plan)
    {
        string work = plan.Stats.Orders is { } orders ? Words.Count(orders, "order") : Words.Count(plan.Stats.Nodes ?? 0, "node");
        return $"Method {plan.Method.Name()}: {work} in {Words.Count(plan.Stats.Chunks, "chunk")}, {Words.Number(plan.Stats.SolveSeconds)} s.";
    }
}
