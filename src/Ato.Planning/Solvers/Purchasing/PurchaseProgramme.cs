using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// The linear programme that buys for some sales. The sales are a base, plus any amounts of the variables that the caller adds.
/// </summary>
/// <remarks>
/// Its rows are: use ≤ supply for each resource, the budget, the cap on each purchase that has one, and then the caller's own.
/// The first two kinds are elastic: they may be passed at a penalty. So there is always a solution, and a penalty caps its row's dual.
/// Money and units are scaled to about 1, as the simplex needs.
/// </remarks>
internal sealed class PurchaseProgramme
{
    private const double PenaltyGrowth = 4;

    /// <summary>A higher penalty would leave the simplex too few digits for the other costs.</summary>
    private const double MostPenalty = 1e8;

    /// <summary>A limit that is passed by less than this, in scaled units, is met but for rounding.</summary>
    private const double ExcessRounding = 1e-13;

    private readonly LimitModel model;
    private readonly PurchaseBounds bounds;
    private readonly Simplex simplex;
    private readonly double baseEarnings;
    private readonly int budgetRow;
    private readonly int firstOwnRow;

    // The variable for each resource's purchase above its least, or null where the purchase is fixed.
    private readonly int?[] purchases;

    // For each elastic row, the variable by which it is passed, and the penalty on that.
    private readonly int[] excesses;
    private readonly double[] penalties;

    /// <param name="ownLimits">The right-hand sides of the caller's own rows. None may be negative.</param>
    /// <param name="safety">The fraction of each limit that is held back, so that rounding cannot pass it.</param>
    public PurchaseProgramme(
        LimitModel model, PurchaseBounds bounds, ResourceUse baseUse, double[] ownLimits, double firstPenalty, double safety = 0)
    {
        this.model = model;
        this.bounds = bounds;
        baseEarnings = baseUse.Earnings;
        budgetRow = model.Count;
        var resources = Enumerable.Range(0, model.Count);
        int[] capped = [.. resources.Where(k => double.IsFinite(bounds.Most[k]) && bounds.Most[k] > bounds.Least[k])];
        firstOwnRow = budgetRow + 1 + capped.Length;
        double usable = 1 - safety;
        double[] limits =
        [
            .. resources.Select(k => (((model.Terms[k].Stock + bounds.Least[k]) * usable) - baseUse.Resources[k]) / model.UseScales[k]),
            bounds.BudgetLeft is { } budget ? ((budget * usable) - baseUse.PlainSpend) / model.MoneyScale : 0,
            .. capped.Select(k => (bounds.Most[k] - bounds.Least[k]) * usable / model.UseScales[k]),
            .. ownLimits,
        ];
        simplex = new Simplex(limits);
        purchases = [.. resources.Select(k => bounds.Most[k] > bounds.Least[k] ? AddPurchase(k, Array.IndexOf(capped, k)) : (int?)null)];
        penalties = [.. Enumerable.Repeat(firstPenalty, budgetRow + 1)];
        excesses = [.. Enumerable.Range(0, budgetRow + 1).Select(row => simplex.Add(-firstPenalty, [(row, -1)]))];
        for (int row = 0; row <= budgetRow; row++)
        {
            if (limits[row] < 0)
            {
                simplex.Enter(excesses[row], row);
            }
        }
    }

    /// <summary>The profit of the solution, less any penalties.</summary>
    public double Profit => bounds.ConstantProfit + baseEarnings + (simplex.Objective * model.MoneyScale);

    public bool PassesALimit => Array.Exists(excesses, IsInUse);

    public IReadOnlyList<double> Penalties => penalties;

    /// <summary>The dual values of the limits, in money.</summary>
    public Multipliers Duals =>
        new([.. model.UseScales.Select((scale, k) => simplex.Dual(k) * model.MoneyScale / scale)], simplex.Dual(budgetRow));

    /// <summary>Adds a variable, and returns its number.</summary>
    /// <param name="perUnit">What one unit of the variable earns and uses.</param>
    /// <param name="ownEntries">Its coefficients in the caller's rows.</param>
    public int AddVariable(ResourceUse perUnit, IEnumerable<(int Row, double Value)> ownEntries)
    {
        List<(int Row, double Value)> entries = [];
        for (int k = 0; k < model.Count; k++)
        {
            if (perUnit.Resources[k] != 0)
            {
                entries.Add((k, perUnit.Resources[k] / model.UseScales[k]));
            }
        }

        entries.Add((budgetRow, bounds.BudgetLeft is null ? 0 : perUnit.PlainSpend / model.MoneyScale));
        entries.AddRange(ownEntries.Select(entry => (firstOwnRow + entry.Row, entry.Value)));
        return simplex.Add(perUnit.Earnings / model.MoneyScale, [.. entries]);
    }

    public void Solve(Deadline deadline) => simplex.Solve(deadline);

    public double Value(int variable) => simplex.Value(variable);

    public double Bought(int resource) =>
        bounds.Least[resource] + (purchases[resource] is { } variable ? simplex.Value(variable) * model.UseScales[resource] : 0);

    /// <summary>Makes it dearer to pass the limits that are passed. Returns false if no penalty was raised.</summary>
    public bool RaisePenalties()
    {
        bool hasRaised = false;
        for (int row = 0; row < excesses.Length; row++)
        {
            if (IsInUse(excesses[row]) && penalties[row] < MostPenalty)
            {
                SetPenalty(row, penalties[row] * PenaltyGrowth);
                hasRaised = true;
            }
        }

        return hasRaised;
    }

    public void SetPenalties(double[] saved)
    {
        for (int row = 0; row < saved.Length; row++)
        {
            SetPenalty(row, saved[row]);
        }
    }

    private void SetPenalty(int row, double penalty)
    {
        penalties[row] = penalty;
        simplex.SetCost(excesses[row], -penalty);
    }

    private bool IsInUse(int excess) => simplex.Value(excess) > ExcessRounding;

    /// <param name="cap">The index of the resource's cap among the cap rows, or −1 if it has none.</param>
    private int AddPurchase(int resource, int cap)
    {
        var terms = model.Terms[resource];
        double scale = model.UseScales[resource] / model.MoneyScale;
        List<(int Row, double Value)> entries = [(resource, -1), (budgetRow, bounds.BudgetLeft is null ? 0 : terms.Cost * scale)];
        if (cap >= 0)
        {
            entries.Add((budgetRow + 1 + cap, 1));
        }

        return simplex.Add((terms.Salvage - terms.Cost) * scale, [.. entries]);
    }
}
