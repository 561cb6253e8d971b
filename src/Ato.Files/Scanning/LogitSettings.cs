using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>
/// Holds settings such as "model" and "loyalty" until the whole file is read. A sheet may have them for other ends, so they count
/// only where it chooses logit customers.
/// </summary>
internal sealed class LogitSettings
{
    private const string ModelKey = "customers/model";

    private readonly List<(string Key, Field Field, bool HasTwoNumbers)> held = [];

    public int Count => held.Count;

    /// <summary>Returns false for a label that has nothing to do with logit customers.</summary>
    public bool TryHold(Field field, bool hasTwoNumbers)
    {
        if (Vocabulary.LogitSettings.Find(field.Label) is not { Key: var key })
        {
            return false;
        }

        held.Add((key, field, hasTwoNumbers));
        return true;
    }

    /// <summary>Sets the held settings that count, and warns of the rest. Returns whether the customers are logit.</summary>
    public bool Settle(IReadOnlyDictionary<string, Field> settings, Action<string, Field, bool> set, Remarks remarks)
    {
        // The model comes first, since it decides on the others.
        foreach (var (key, field, hasTwoNumbers) in held.OrderBy(setting => setting.Key != ModelKey))
        {
            if (key == ModelKey ? ValueOf(field) is "logit" or "vertical" : IsLogit())
            {
                set(key, field, hasTwoNumbers);
            }
            else
            {
                string why = key == ModelKey ? "It names neither logit nor vertical customers." : TableCheck.LogitAdvice;
                remarks.Warn(field.Sheet.Place(field.Row), $"The row {Words.Quote(field.Label)} is ignored. {why}");
            }
        }

        return IsLogit();

        bool IsLogit() => ValueOf(settings.GetValueOrDefault(ModelKey)) == "logit";
    }

    private static string? ValueOf(Field? field) => field?.Cell?.Text.ToLowerInvariant();
}
