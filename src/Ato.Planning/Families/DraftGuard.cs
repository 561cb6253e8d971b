namespace Ato.Planning.Families;

/// <summary>Refuses a draft that a program has built with a null where none may be. No file can give one.</summary>
internal static class DraftGuard
{
    public static void HasNoNulls(FamilyDraft draft)
    {
        ArgumentNullException.ThrowIfNull(draft);
        bool isWhole = Guard.IsWhole(draft.Components)
            && Guard.IsWhole(draft.Products)
            && draft.Products.All(product => product.Parts?.All(part => part?.Component is not null) == true)
            && Guard.IsWhole(draft.DemandProfile ?? [])
            && Guard.IsWhole(draft.CapacityProfile ?? [])
            && Guard.IsWhole(draft.CustomerOrders ?? [])
            && Guard.IsWhole(draft.Promotions ?? [])
            && draft.Components.Concat(draft.Products.Select(product => product.Special)).Append(draft.Common)
                .All(component => Guard.IsWhole(component?.OnOrder ?? []))
            && draft.Components.All(component => component.Parts?.All(part => part?.Component is not null) != false);
        if (!isWhole)
        {
            throw new ArgumentException("A list in the draft is null, or holds a null.", nameof(draft));
        }
    }
}
