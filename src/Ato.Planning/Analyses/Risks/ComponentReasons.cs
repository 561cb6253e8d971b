using Ato.Planning.Seasons;

namespace Ato.Planning.Analyses.Risks;

/// <summary>Says how each component's order differs from that for known demand, by what a unit too many or too few costs.</summary>
internal sealed class ComponentReasons(Season season, Decisions orders, Tally tally)
{
    /// <summary>Orders that differ by less than this part are said to be about the same.</summary>
    private const double AboutTheSame = 0.01;

    public List<ComponentRisk> Compare(IReadOnlyList<PlannedComponent> lines, Decisions known)
    {
        double[] knownOrders = Array.ConvertAll(known.Orders, own => own.Sum(order => order.Quantity));
        return
        [
            .. Enumerable.Range(0, lines.Count)
                .Where(k => lines[k].Order > 0 || knownOrders[k] > 0)
                .OrderByDescending(k => Math.Abs(lines[k].Order - knownOrders[k]) * season.Family.Components[k].Cost)
                .Select(k => Compare(k, lines[k], knownOrders[k])),
        ];
    }

    private static string Advice(double order, double knownOrder)
    {
        double change = Math.Abs(order - knownOrder);
        return (order, knownOrder) switch
        {
            (0, _) => $"Buy none, in place of {Words.Number(knownOrder)}.",
            (_, 0) => $"Buy {Words.Number(order)}, where the plan for known demand buys none.",
            _ when change < AboutTheSame * knownOrder => "Buy about as many as for known demand.",
            _ => $"Buy {Words.Number(change)} {(order < knownOrder ? "fewer" : "more")} ({Words.Percent(change / knownOrder)}).",
        };
    }

    private ComponentRisk Compare(int k, PlannedComponent line, double knownOrder)
    {
        double chance = (double)tally.RanOut[k] / tally.Profits.Count;
        double leftover = Math.Max(0, orders.Kept![k] - line.Use);
        return new ComponentRisk(line.Id, line.Order, knownOrder, leftover, chance, $"{Advice(line.Order, knownOrder)} {Why(k, chance)}");
    }

    private string Why(int k, double chanceOfRunningOut)
    {
        int[] users = Array.FindAll(season.Bills.Users[k], user => orders.SellUntil[user] > 0);
        if (users.Length == 0)
        {
            return "No product on offer uses it.";
        }

        if (orders.Orders[k] is not [.., var last])
        {
            return "What is on hand and on order has to do.";
        }

        var component = season.Family.Components[k];
        double held = Math.Max(0, users.Max(user => orders.SellUntil[user]) - last.At);
        double loss = component.Cost - component.Salvage + (component.Holding * held);
        string pooling = users.Length > 1 ? $" {Words.Count(users.Length, "product")} share it, so what one leaves another can use." : "";
        return $"Each unit that is left over loses {Words.Whole(loss)} after salvage and holding. "
            + $"This order runs out in {Words.Percent(chanceOfRunningOut)} of seasons.{pooling}";
    }
}
