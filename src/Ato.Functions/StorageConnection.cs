using Azure.Identity;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Configuration;

namespace Ato.Functions;

/// <summary>Opens the storage account that the Functions host itself uses.</summary>
internal static class StorageConnection
{
    public const string Setting = "AzureWebJobsStorage";

    public static BlobServiceClient Open(IConfiguration configuration)
    {
        var section = configuration.GetSection(Setting);
        if (section.Value is { Length: > 0 } connectionString)
        {
            return new BlobServiceClient(connectionString);
        }

        // No chain of credentials is tried: a managed identity is used only where the settings name one.
        if (section["blobServiceUri"] is { } address && string.Equals(section["credential"], "managedidentity", StringComparison.OrdinalIgnoreCase))
        {
            var identity = section["clientId"] is { } id ? ManagedIdentityId.FromUserAssignedClientId(id) : ManagedIdentityId.SystemAssigned;
            return new BlobServiceClient(new Uri(address), new ManagedIdentityCredential(identity));
        }

        throw new InvalidOperationException(
            $"Set {Setting} to a connection string, or set {Setting}__blobServiceUri with {Setting}__credential=managedidentity.");
    }
}
