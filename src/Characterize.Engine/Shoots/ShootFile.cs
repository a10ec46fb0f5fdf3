using Characterize.Engine.Captures;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>The kinds of file in a shoot, the best to profile from first.</summary>
internal enum ShootFormat
{
    Dng,
    OtherCapture,
    Jpeg,
    Table,
    UnreadablePicture,

    /// <summary>A sidecar, a document, a film: nothing that looks like input.</summary>
    Other,
}

/// <summary>A file of a shoot, and what it is taken for.</summary>
/// <param name="Path">As it is opened.</param>
/// <param name="Name">Its path within the shoot, which is all that may speak of its light.</param>
internal sealed record ShootFile(string Path, string Name)
{
    private static readonly string[] TableExtensions =
        ".csv .ti3 .tsv .txt .xlsx .xls .json .sp .spd .prn .cie .cgats .cxf".Split(' ');

    private static readonly string[] UnreadableExtensions = ".heic .heif .hif .avif .jxl .webp .exr .bmp".Split(' ');

    /// <summary>The light that its name gives, if any.</summary>
    public Light? Light { get; init; }

    /// <summary>Which of <see cref="Names"/> gives the light.</summary>
    public int LightDepth { get; init; }

    public FrameRole Role { get; init; }

    /// <summary>Those of the subfolders and then the file, without its extension.</summary>
    public string[] Names => System.IO.Path.ChangeExtension(Name, null).Split(System.IO.Path.DirectorySeparatorChar);

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    public ShootFormat Format =>
        Extension switch
        {
            ".dng" => ShootFormat.Dng,
            ".jpg" or ".jpeg" => ShootFormat.Jpeg,
            _ when CaptureReader.HasCaptureExtension(Path) => ShootFormat.OtherCapture,
            _ when TableExtensions.Contains(Extension) => ShootFormat.Table,
            _ when UnreadableExtensions.Contains(Extension) => ShootFormat.UnreadablePicture,
            _ => ShootFormat.Other,
        };

    public bool IsRaw => Format < ShootFormat.Jpeg;

    public bool IsCapture => Format <= ShootFormat.Jpeg;
}
