namespace Characterize.Engine.Tiff;

/// <summary>Values of TIFF 6.0's tags that are both read and written. See also <see cref="Photometric"/>.</summary>
internal static class TagValues
{
    /// <summary>NewSubFileType. In a DNG, every other value marks a preview, a mask or a processed copy.</summary>
    public const int MainImage = 0;

    /// <summary>Orientation: the picture needs no turning.</summary>
    public const int Upright = 1;

    // PlanarConfiguration: a pixel's samples lie together, or each in its own plane.
    public const int Chunky = 1;
    public const int Planar = 2;

    // SampleFormat. Undefined data is read as unsigned.
    public const int UnsignedSamples = 1;
    public const int FloatSamples = 3;
    public const int UndefinedSamples = 4;
}
