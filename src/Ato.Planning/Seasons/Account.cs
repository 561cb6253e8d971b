namespace Ato.Planning.Seasons;

/// <summary>The money of one season, and whether its purchases keep to the limits.</summary>
internal readonly record struct Account(
    double Revenue, double Purchases, double Holding, double FixedCosts, double Salvage, bool KeepsCaps, bool KeepsBudget)
{
    /// <summary>The account of no season at all, from which sums start.</summary>
    public static Account Empty => new() { KeepsCaps = true, KeepsBudget = true };

    public double Profit => Revenue - Purchases - Holding - FixedCosts + Salvage;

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
            KeepsBudget && last.KeepsBudget);

        double Mean(double before, double next) => before + ((next - before) / seasons);
    }
}
