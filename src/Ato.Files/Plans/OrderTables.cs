using System.ComponentModel;
using Ato.Files.Basics;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>A plan's orders, delivery by delivery, and their totals by supplier.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OrderTables
{
    private const string NoSupplier = "(no supplier)";

    /// <summary>The orders for reading. It has no rows where it would only repeat the list of purchases.</summary>
    public static Table Orders(Plan plan, Family family)
    {
        Guard.PlanOfFamily(plan, family);
        var lines = AddToPurchases(plan, family) ? OrderLine.Of(plan) : [];
        var table = TableBuilder.For(SheetNames.Orders, lines);
        if (plan.Suppliers is not null)
        {
            table.Text("Supplier", line => line.Supplier ?? NoSupplier);
        }

        string unit = plan.TimeZero is null ? $" {plan.TimeUnit ?? "time"}" : "";
        return table
            .Text("Component", line => line.Component)
            .Add($"Order by{unit}", ColumnKind.Number, line => line.Delivery.IsDueToday ? "today" : OrderBy(line))
            .Add($"Arrives{unit}", ColumnKind.Number, Arrival)
            .Number("Quantity", line => line.Delivery.Order)
            .Whole("Cost", line => line.Delivery.OrderSpend)
            .Build();
    }

    /// <summary>The totals for reading. It has no rows when no component names a supplier.</summary>
    public static Table Suppliers(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var dueToday = OrderLine.Of(plan).Where(line => line.Delivery.IsDueToday).ToLookup(line => line.Supplier);
        var table = TableBuilder.For(SheetNames.Suppliers, plan.Suppliers ?? [])
            .Text("Supplier", total => total.Supplier ?? NoSupplier)
            .Whole("Deliveries", total => total.Deliveries);
        if (dueToday.Count > 0)
        {
            table.Whole("Cost today", total => dueToday[total.Supplier].Sum(line => line.Delivery.OrderSpend));
        }

        return table.Whole("Cost in all", total => total.OrderSpend).Build();
    }

    /// <summary>The sheets that say more than the sheet of purchases does.</summary>
    internal static IEnumerable<Table> Sheets(Plan plan, Family family)
    {
        if (AddToPurchases(plan, family))
        {
            yield return ToSend(plan);
        }

        if (plan.Suppliers is not null)
        {
            yield return Suppliers(plan);
        }
    }

    /// <summary>The orders for a spreadsheet or a program. Its columns are the same for every plan.</summary>
    internal static Table ToSend(Plan plan) => ToSend(OrderLine.Of(plan));

    /// <summary>One supplier's orders as CSV, or null if the plan has none for it. An empty name stands for no supplier.</summary>
    internal static byte[]? CsvFor(Plan plan, string supplier)
    {
        OrderLine[] lines = [.. OrderLine.Of(plan).Where(line => (line.Supplier ?? "") == supplier)];
        return lines.Length == 0 ? null : CsvFile.Write(ToSend(lines));
    }

    private static Table ToSend(OrderLine[] lines)
    {
        var quantityKind = lines.All(line => double.IsInteger(line.Delivery.Order)) ? ColumnKind.Whole : ColumnKind.Input;
        return TableBuilder.For(SheetNames.Orders, lines)
            .Text("supplier", line => line.Supplier)
            .Text("component", line => line.Component)
            .Add("orderBy", ColumnKind.Number, OrderBy)
            .Add("arrival", ColumnKind.Number, Arrival)
            .Add("quantity", quantityKind, line => Figures.Clean(line.Delivery.Order))
            .Number("cost", line => line.Delivery.OrderSpend)
            .Text("dueToday", line => line.Delivery.IsDueToday ? "yes" : "no")
            .Build();
    }

    private static bool AddToPurchases(Plan plan, Family family) => family.HasCalendar || plan.Suppliers is not null;

    private static object OrderBy(OrderLine line) => (object?)line.Delivery.OrderByDate ?? line.Delivery.OrderBy;

    private static object Arrival(OrderLine line) => (object?)line.Delivery.Date ?? line.Delivery.At;
}
