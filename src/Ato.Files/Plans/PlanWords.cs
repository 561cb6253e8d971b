namespace Ato.Files;

/// <summary>The sentences that every rendering of a plan shares.</summary>
public static class PlanWords
{
    public static string Money(Plan plan, double amount) => $"{Words.Whole(amount)} {plan.Currency}".TrimEnd();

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
