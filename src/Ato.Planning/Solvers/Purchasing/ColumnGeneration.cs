using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Finds a box's best multipliers exactly, by column generation (Dantzig and Wolfe, 1960). The master problem is a linear programme
/// that mixes the relaxed plans found so far, so as to keep to the limits. Its duals are the next multipliers, and the Lagrangian
/// relaxation at those gives the next column. The master's profit rises and the bound falls until they meet.
/// </summary>
/// <remarks>The steps that this needs grow quickly with the number of unsettled multipliers.</remarks>
internal sealed class ColumnGeneration
{
    /// <summary>The duals jump about, so they are drawn this far back toward the best multipliers (Wentges, 1997).</summary>
    private const double Smoothing = 0.5;

    /// <summary>A rise in the master's profit below this part of the money scale is rounding.</summary>
    private const double ProfitRounding = 1e-15;

    /// <summary>A column with less weight than this is in the master's solution only through rounding.</summary>
    private const double LeastWeight = 1e-10;

    /// <summary>A checkpoint keeps the columns that have weight, and this many of the newest, which are likely to gain some.</summary>
    private const int SpareColumnsSaved = 30;

    /// <summary>The master's one row of its own keeps the weights' sum at most 1.</summary>
    private const int ConvexityRow = 0;

    private readonly LagrangianRelaxation dual;

    // The first column is the master's base. Each other has a variable, which moves weight from the base to it.
    private readonly List<Column> columns = [];
    private readonly List<int> variables = [];
    private PurchaseProgramme? master;
    private Multipliers? duals;
    private bool smooths = true;

    /// <param name="known">Columns that the box allows, to start the master with.</param>
    public ColumnGeneration(LagrangianRelaxation dual, IEnumerable<Column> known)
    {
        this.dual = dual;
        foreach (var column in known)
        {
            Add(column);
        }
    }

    /// <summary>Goes on from a checkpoint.</summary>
    public ColumnGeneration(LagrangianRelaxation dual, Saved saved, Deadline deadline)
        : this(dual, saved.Columns)
    {
        Steps = saved.Steps;
        duals = saved.Duals;
        smooths = saved.Smooths;
        if (Steps > 0)
        {
            master!.SetPenalties(saved.Penalties);
            master.Solve(deadline);
        }
    }

    public int Steps { get; private set; }

    /// <summary>The master's profit, or −∞ while it passes a limit. No multipliers can bring the bound below this.</summary>
    public double MasterProfit => Steps > 0 && !master!.PassesALimit ? master.Profit - dual.FixedCosts.Certain : double.NegativeInfinity;

    public MasterSolution Solution()
    {
        var weighted = columns.Skip(1).Select((column, k) => (column.Phases, Weight: master!.Value(variables[k]))).ToList();
        weighted.Add((columns[0].Phases, 1 - weighted.Sum(column => column.Weight)));
        return new MasterSolution(
            weighted.FindAll(column => column.Weight >= LeastWeight), [.. Enumerable.Range(0, dual.Model.Count).Select(master!.Bought)]);
    }

    /// <summary>Adds one column. Returns false if the master is at its optimum, or time ran out.</summary>
    public bool Step(Deadline deadline)
    {
        var multipliers = duals is null ? dual.Multipliers : dual.Multipliers.Toward(duals, smooths ? 1 - Smoothing : 1);
        if (dual.Solve(multipliers) is not { } column)
        {
            return false;
        }

        double profitBefore = Steps > 0 ? master!.Profit : double.NegativeInfinity;
        Steps++;
        Add(column);
        master!.Solve(deadline);
        bool hasImproved = master.Profit > profitBefore + (ProfitRounding * dual.Model.MoneyScale);
        bool hasRaisedPenalties = master.RaisePenalties();
        if (hasRaisedPenalties)
        {
            master.Solve(deadline);
        }

        // The master is at its optimum only when a column found at its plain duals moves neither its profit nor those duals.
        var newDuals = master.Duals;
        bool isOptimal = !hasImproved && !hasRaisedPenalties && !smooths && newDuals.AreSameAs(duals!);
        duals = newDuals;
        smooths = hasImproved;
        return !isOptimal;
    }

    public Saved Save()
    {
        int firstSpare = columns.Count - SpareColumnsSaved;
        var kept = columns.Where((_, k) => k == 0 || Steps == 0 || k >= firstSpare || master!.Value(variables[k - 1]) > 0);
        return new Saved([.. kept], Steps, duals, smooths, [.. master?.Penalties ?? []]);
    }

    private void Add(Column column)
    {
        if (master is null)
        {
            master = new PurchaseProgramme(dual.Model, dual.Purchases, column.Use, ownLimits: [1], firstPenalty: 1);
        }
        else
        {
            variables.Add(master.AddVariable(column.Use.Minus(columns[0].Use), [(ConvexityRow, 1)]));
        }

        columns.Add(column);
    }

    internal sealed record Saved(Column[] Columns, int Steps, Multipliers? Duals, bool Smooths, double[] Penalties);
}
