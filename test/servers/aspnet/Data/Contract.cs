using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

// The tables of src/testing/fixture.ts, and two more for what only OData has.

[Index(nameof(MakerName), IsUnique = true)]
public class Maker : Row
{
    [Key, Required, MaxLength(40)] public string MakerCode { get; set; } = "";
    [Required, MaxLength(80)] public string MakerName { get; set; } = "";
    public int? Stars { get; set; }
    public List<Gadget> Gadgets { get; set; } = [];
}

public enum Grade { Basic, Good, Prime }

public class Gadget : Row
{
    public int GadgetId { get; set; }
    [Required, MaxLength(80)] public string Title { get; set; } = "";
    [MaxLength(200)] public string? Remark { get; set; }
    public Guid? Tracker { get; set; }
    public Grade? Grade { get; set; }
    public bool? InStock { get; set; }
    public int? Units { get; set; }
    public double? Weight { get; set; }
    [Precision(20, 4)] public decimal? Price { get; set; }
    public long? Barcode { get; set; }
    public DateOnly? MadeOn { get; set; }
    public TimeOnly? OpensAt { get; set; }
    public TimeSpan? Warranty { get; set; }
    public DateTimeOffset? SoldAt { get; set; }
    public DateTime? CheckedAt { get; set; }
    [MaxLength(40)] public string? MakerCode { get; set; }
    public Maker? Maker { get; set; }
    public List<Part> Parts { get; set; } = [];
    public List<Badge> Badges { get; set; } = [];
}

[PrimaryKey(nameof(GadgetId), nameof(PartNo))]
public class Part : Row
{
    public int GadgetId { get; set; }
    public int PartNo { get; set; }
    [Required, MaxLength(80)] public string PartName { get; set; } = "";
    public int? Amount { get; set; }
    public Gadget? Gadget { get; set; }
}

public class Badge : Row
{
    public long BadgeId { get; set; }
    [Required, MaxLength(80)] public string BadgeName { get; set; } = "";
}

[PrimaryKey(nameof(GadgetId), nameof(BadgeId))]
public class GadgetBadge : Row
{
    public int GadgetId { get; set; }
    public long BadgeId { get; set; }
    public Gadget? Gadget { get; set; }
    public Badge? Badge { get; set; }
}

public class Reading : Row
{
    public int ReadingId { get; set; }
    [MaxLength(40)] public string? Station { get; set; }
    public int? Score { get; set; }
}

/// <summary>A media entity that has a search of its own and contains its notes.</summary>
public class Document : Row
{
    public int DocumentId { get; set; }
    public string? Name { get; set; }
    public byte[]? Checksum { get; set; }
    public byte[]? Bytes { get; set; }
    public string? MediaType { get; set; }
    public List<Note> Notes { get; set; } = [];
}

public class Note : Row
{
    public int NoteId { get; set; }
    [Required] public string Text { get; set; } = "";
}
