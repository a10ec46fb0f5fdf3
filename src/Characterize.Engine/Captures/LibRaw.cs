using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Decodes a maker's raw with LibRaw in this process: stored values and levels, with no processing.</summary>
internal static unsafe class LibRaw
{
    private const int Tile = RawFrame.Tile;

    /// <summary>LibRaw's image has room in each pixel for red, green, blue and a second green.</summary>
    private const int SlotsPerPixel = 4;
    private const int SecondGreenSlot = 3;

    /// <summary>An ISO, time or f-number is held to this. A judgement: beyond any, and within a decimal.</summary>
    private const float LargestSetting = 1e9f;

    // The plain build is not thread-safe.
    private static readonly Lock Gate = new();

    /// <summary>Null if LibRaw does not know the format.</summary>
    public static RawFrame? Decode(InputFile file)
    {
        if (!LibRawProcessor.IsInstalled)
        {
            throw file.Error(
                "makers' raw files need LibRaw, which is not installed: "
                    + "install the package libraw20 (libraw23 on newer systems)"
            );
        }

        lock (Gate)
        {
            using var processor = LibRawProcessor.Create();
            fixed (byte* bytes = file.Read(0, file.Length))
                return TryUnpack(file, bytes, processor) ? CopyFrame(file, processor) : null;
        }
    }

    private static bool TryUnpack(InputFile file, byte* bytes, LibRawProcessor processor)
    {
        if (processor.Open(bytes, file.Length) != LibRawProcessor.Success)
            return false;
        Limits.CheckImageSize(file.Path, processor.StoredWidth, processor.StoredHeight);

        int status = processor.Unpack();
        if (status == LibRawProcessor.Unsupported)
            return false;

        bool isWhole = status == LibRawProcessor.Success && !LibRawProcessor.DataIsDamaged;
        if (isWhole)
            status = processor.MakeImage();

        if (!isWhole || status != LibRawProcessor.Success)
            throw file.Error("the raw data is damaged or cut short");
        return true;
    }

    private static RawFrame CopyFrame(InputFile file, LibRawProcessor processor)
    {
        if (processor.ColorCount != 3)
        {
            throw file.Error(
                $"this camera has {processor.ColorCount} colour(s); "
                    + "only red, green and blue cameras can be characterized"
            );
        }

        int[] slots = SlotsOverTile(processor);
        bool isMosaic = slots[0] < SlotsPerPixel;
        var image = new SlottedImage(processor.Image, processor.Width, processor.Height, isMosaic ? slots : null);
        if (image.Width < Tile || image.Height < Tile || image.SampleBytes > Limits.DecodedBytes)
            throw file.Error($"a raw image of {image.Width}×{image.Height} pixels cannot be read");

        byte[]? colors = isMosaic ? ColorsOf(file, slots) : null;
        if (isMosaic && image.FillsOtherSlots())
        {
            throw file.Error(
                "its sensor's sites lie diagonally, as on Fujifilm's SuperCCD, which cannot be read; "
                    + "convert it to a linear DNG"
            );
        }

        // Measuring black overwrites the image and lowers LibRaw's white level, so it comes last.
        int white = processor.WhiteLevel;
        long linearMaximum = processor.LinearMaximum;
        byte[] samples = CopySamples(image);
        double[] black = MeasureBlack(processor, image);

        return new RawFrame(
            image.Width,
            image.Height,
            white,
            black,
            Describe(processor),
            colors,
            XyzToCamera(processor)
        )
        {
            Samples = samples,
            LinearMaximum = linearMaximum,
            IsUnlisted = !ListedCameras.Contain(LibRawProcessor.Cameras, processor.Make ?? "", processor.Model ?? ""),
        };
    }

    private static int[] SlotsOverTile(LibRawProcessor processor)
    {
        var slots = new int[Tile * Tile];
        for (int i = 0; i < slots.Length; i++)
            slots[i] = processor.SlotAt(i / Tile, i % Tile);
        return slots;
    }

    private static byte[] ColorsOf(InputFile file, int[] slots)
    {
        byte[] colors = Array.ConvertAll(slots, slot => (byte)(slot == SecondGreenSlot ? ColorPattern.Green : slot));
        if (!new ColorPattern(Tile, Tile, colors).IsRgb)
            throw file.Error("its colour filter pattern is damaged, or is not red, green and blue");
        return colors;
    }

    private static byte[] CopySamples(SlottedImage image)
    {
        var bytes = new byte[image.SampleBytes];
        Span<ushort> samples = MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan());
        int planes = image.Planes;

        int i = 0;
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                for (int plane = 0; plane < planes; plane++)
                    samples[i++] = image.SampleAt(y, x, plane);
            }
        }
        return bytes;
    }

    /// <summary>Black has no accessor, so this sees what LibRaw subtracts from a tile of the highest value.</summary>
    private static double[] MeasureBlack(LibRawProcessor processor, SlottedImage image)
    {
        image.SaturateRows(Tile);
        processor.SubtractBlack();

        var black = new double[Tile * Tile * image.Planes];
        for (int i = 0; i < black.Length; i++)
        {
            int site = i / image.Planes;
            black[i] = ushort.MaxValue - image.SampleAt(site / Tile, site % Tile, i % image.Planes);
        }
        return black;
    }

    /// <summary>LibRaw's D65 matrix, from the factors that it keeps of it. Null if it has none for the model.</summary>
    private static Matrix3? XyzToCamera(LibRawProcessor processor)
    {
        Matrix3 balancedToSrgb = processor.BalancedToSrgb;
        if (balancedToSrgb == Matrix3.Identity)
            return null;

        Matrix3 cameraToBalanced = Matrix3.Diagonal(processor.DaylightMultipliers);
        Matrix3 cameraToXyz = RgbSpace.Srgb.RgbToXyz * balancedToSrgb * cameraToBalanced;
        return cameraToXyz.IsSingular ? null : cameraToXyz.Inverse();
    }

    private static CaptureInfo Describe(LibRawProcessor processor) =>
        new()
        {
            Camera = CaptureInfo.NameOf(processor.Make, processor.Model),
            Iso = KnownSetting(processor.Iso),
            Seconds = KnownSetting(processor.Seconds),
            FNumber = KnownSetting(processor.FNumber),
            Date = KnownDate(processor.UnixTime),
            AsShotNeutral = KnownNeutral(processor.AsShotMultipliers),
        };

    private static double? KnownSetting(float value)
    {
        if (value <= 0 || !float.IsFinite(value))
            return null;

        // By way of a decimal, f/5.6 stays 5.6 and does not become 5.599999904.
        return (double)(decimal)Math.Min(value, LargestSetting);
    }

    private static string? KnownDate(long unixTime)
    {
        if (unixTime is <= 0 or >= uint.MaxValue)
            return null;

        // LibRaw reads the camera's clock as local time, so local time gives back what the clock said.
        DateTimeOffset time = DateTimeOffset.FromUnixTimeSeconds(unixTime).ToLocalTime();
        return Invariant($"{time:yyyy-MM-dd HH:mm:ss}");
    }

    private static CameraRgb? KnownNeutral(Triple multipliers)
    {
        if (!multipliers.IsFinite || multipliers.Min <= 0)
            return null;

        return CameraRgb.From(Triple.One * multipliers.Min / multipliers);
    }

    /// <summary>LibRaw's image in its own memory. A mosaic fills only one slot of each pixel.</summary>
    private readonly struct SlottedImage(ushort* pixels, int width, int height, int[]? mosaicSlots)
    {
        public int Width => width;

        public int Height => height;

        public int Planes => mosaicSlots is null ? 3 : 1;

        /// <summary>The size of its samples without the empty slots.</summary>
        public long SampleBytes => (long)sizeof(ushort) * width * height * Planes;

        public ushort SampleAt(int y, int x, int plane)
        {
            int slot = mosaicSlots is null ? plane : mosaicSlots[y % Tile * Tile + x % Tile];
            return pixels[((long)y * width + x) * SlotsPerPixel + slot];
        }

        /// <summary>
        /// Whether a mosaic has samples where its pattern has none. LibRaw stores a SuperCCD's turned by 45°, with
        /// empty corners, and gives the pattern unturned.
        /// </summary>
        public bool FillsOtherSlots()
        {
            int y = height / 2;
            for (int x = 0; x < width; x++)
            {
                var pixel = new ReadOnlySpan<ushort>(pixels + ((long)y * width + x) * SlotsPerPixel, SlotsPerPixel);
                if (SampleAt(y, x, plane: 0) == 0 && pixel.ContainsAnyExcept((ushort)0))
                    return true;
            }
            return false;
        }

        public void SaturateRows(int rows) =>
            new Span<ushort>(pixels, width * rows * SlotsPerPixel).Fill(ushort.MaxValue);
    }
}
