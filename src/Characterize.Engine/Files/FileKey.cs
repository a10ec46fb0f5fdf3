namespace Characterize.Engine.Files;

/// <summary>
/// Equal for the paths of one file or folder: through links, and in any letter case that its disk ignores.
/// </summary>
internal sealed class FileKey : IEquatable<FileKey>
{
    private readonly string resolved;

    private FileKey(string resolved) => this.resolved = resolved;

    public static FileKey Of(string path) => new(Paths.Resolve(path));

    public static bool AreSame(string first, string second) => Of(first).Equals(Of(second));

    public bool Equals(FileKey? other) =>
        other is not null
        && (resolved == other.resolved || FileIdentity.DifferOnlyInIgnoredCase(resolved, other.resolved));

    public override bool Equals(object? other) => Equals(other as FileKey);

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(resolved);
}
