namespace Ato.Planning.Seasons;

/// <summary>The money of one season, and whether its purchases keep to the limits.</summary>
internal readonly record struct Account(
    double Revenue, double Purchases, double Holding, double FixedCosts, double Salvage, bool KeepsCaps, bool KeepsBudget)
{
    /// <summary>The account of no season at all, from which sums start.</summary>
    public static Account Empty => new() { KeepsCaps = true, KeepsBudget = true };

    /// <summary>The cost of assembling the units that are sold.</summary>
    public double Assembly { get; init; }

    /// <summary>What the stock and the open orders cost. They were paid for before, so the profit does not count this.</summary>
    public double PaidBefore { get; init; }

    public double Profit => Revenue - Purchases - Holding - FixedCosts - Assembly + Salvage;

    /// <summary>The profit that stays as it is when an order is placed.</summary>
    public double SeasonProfit => Profit - PaidBefore;

    /// <summary>The profit, or null if the plan passes a limit.</summary>
    public double? FeasibleProfit => KeepsCaps && KeepsBudget ? Profit : null;

    /// <summary>Returns the mean of some seasons, where this is the mean of all before the last.</summary>
    /// <param name="seasons">Their number, with the last.</param>
    public Account MeanWith(Account last, int seasons)
    {
        return new Account(
            Mean(Revenue, last.Revenue),
            Mean(Purchases, last.Purchases),
            Mean(Holding, last.Holding),
            Mean(FixedCosts, last.FixedCosts),
            Mean(Salvage, last.Salvage),
            KeepsCaps && last.KeepsCaps,
            KeepsBudget && last.KeepsBudget)
        {
            Assembly = Mean(Assembly, last.Assembly),
            PaidBefore = last.PaidBefore,
        };

        double Mean(double before, double next) => before + ((next - before) / seasons);
    }
}
