using System.Globalization;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Drafts all of a family but its items: the settings, the customers and the steps of demand and of capacity.</summary>
internal sealed class SettingDrafts(FoundContents found, FieldReader reader, TableRows rows, Places places)
{
    private SettingRows Settings => found.Settings;

    public FamilyDraft Family()
    {
        var family = new FamilyDraft
        {
            FormatVersion = reader.Number(Settings["formatVersion"], "/formatVersion"),
            Name = Name(),
            Currency = reader.Text(Settings["currency"], "/currency"),
            TimeUnit = FieldReaders.TimeUnitOf(Settings),
            SeasonStart = reader.Date(Settings["seasonStart"], "/seasonStart"),
            SeasonEnd = reader.Date(Settings["seasonEnd"], "/seasonEnd"),
            DemandProfile = DemandProfile(),
            Customers = Customers(),
            Common = Common(),
        };
        family = reader.Numbers(family, "", NumberFields.OfFamily, key => Settings[key]);
        return family with { CapacityProfile = CapacityProfile(family.Capacity) };
    }

    /// <summary>A spreadsheet turns a name such as 2027-03-01 into a date, which is turned back here.</summary>
    private string? Name() => Settings["name"]?.Cell is { Date: { } date }
        ? date.ToString("O", CultureInfo.InvariantCulture)
        : reader.Text(Settings["name"], "/name");

    private ComponentDraft? Common()
    {
        if (!Settings.All.Keys.Any(key => key.StartsWith("common/", StringComparison.Ordinal)))
        {
            return null;
        }

        var common = new ComponentDraft { Supplier = reader.Supplier(Settings["common/supplier"], "/common/supplier") };
        return reader.Numbers(common, "/common", NumberFields.OfComponent, key => Settings[$"common/{key}"]);
    }

    private List<DemandStepDraft>? DemandProfile()
    {
        var steps = Rows(Vocabulary.Demand, "/demandProfile", (row, path) =>
        {
            // A list that is too long is reported at its last row.
            places.Add("/demandProfile", row);
            return new DemandStepDraft(reader.Time(row.At("from"), $"{path}/from"), reader.Number(row.At("factor"), $"{path}/factor"));
        });
        return steps.Count > 0 ? steps : null;
    }

    private List<DemandStepDraft>? CapacityProfile(double? usual)
    {
        var steps = Rows(Vocabulary.CapacityProfile, "/capacityProfile", (row, path) =>
        {
            places.Add("/capacityProfile", row);
            return new DemandStepDraft(reader.Time(row.At("from"), $"{path}/from"), FactorOfCapacity(row, $"{path}/factor", usual));
        });
        return steps.Count > 0 ? steps : null;
    }

    /// <summary>A step may give the capacity itself, in place of a factor on the usual one.</summary>
    private double? FactorOfCapacity(TableRow row, string path, double? usual)
    {
        if (row.CellAt("factor") is not null || row.At("capacity") is not { Cell: not null } own)
        {
            return reader.Number(row.At("factor"), path);
        }

        if (reader.IsPercent(own))
        {
            return reader.Number(own, path);
        }

        if (Settings["capacity"] is not { } setting)
        {
            if (found.Remarks.IsNew("no usual capacity"))
            {
                const string Detail = "These steps need the usual capacity, which holds before the first. Add a setting \"capacity\".";
                found.Remarks.Problem("/capacityProfile", own.Place, Detail);
            }

            return null;
        }

        found.Remarks.Convert(own.Place, "Each step's capacity is read as a factor on the usual one.", topic: "steps of capacity");
        double scale = WorkUnit.In(own.Label)?.Minutes / WorkUnit.In(setting.Label)?.Minutes ?? 1;
        return reader.Number(own, path, key: "capacity") * scale / (usual > 0 ? usual : 1);
    }

    /// <summary>Null when the file says nothing of the customers. A table of points implies the distribution "table".</summary>
    private CustomersDraft? Customers()
    {
        var points = Rows(Vocabulary.Points, "/customers/points", (row, path) => new TypePoint(
            reader.Number(row.At("type"), $"{path}/type") ?? double.NaN,
            reader.Number(row.At("fraction"), $"{path}/fraction") ?? double.NaN));
        var customers = points.Count > 0 ? new CustomersDraft { Distribution = "table", Points = points } : new CustomersDraft();
        if (reader.Text(Settings["customers/distribution"], "/customers/distribution") is { } name)
        {
            customers = customers with { Distribution = Labels.Normal(name) };
        }

        customers = customers with { Model = reader.Text(Settings["customers/model"], "/customers/model")?.ToLowerInvariant() };
        customers = reader.Numbers(customers, "/customers", NumberFields.OfCustomers, key => Settings[$"customers/{key}"]);
        return customers == new CustomersDraft() ? null : customers;
    }

    private List<T> Rows<T>(Vocabulary kind, string path, Func<TableRow, string, T> read)
    {
        List<T> drafts = [];
        foreach (var row in found.Of(kind).SelectMany(table => rows.Of(table)))
        {
            string own = $"{path}/{drafts.Count}";
            places.Add(own, row);
            drafts.Add(read(row, own));
        }

        return drafts;
    }
}
