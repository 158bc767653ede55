using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

/// <summary>Every table has a revision, which rises with each update and makes the ETag.</summary>
public abstract class Row
{
    [ConcurrencyCheck] public int Revision { get; set; } = 1;
}

public abstract class Addressed : Row
{
    [MaxLength(60)] public string? Address { get; set; }
    [MaxLength(15)] public string? City { get; set; }
    [MaxLength(15)] public string? Region { get; set; }
    [MaxLength(10)] public string? PostalCode { get; set; }
    [MaxLength(15)] public string? Country { get; set; }
}

public abstract class Company : Addressed
{
    [Required, MaxLength(40)] public string CompanyName { get; set; } = "";
    [MaxLength(30)] public string? ContactName { get; set; }
    [MaxLength(30)] public string? ContactTitle { get; set; }
    [MaxLength(24)] public string? Phone { get; set; }
    [MaxLength(24)] public string? Fax { get; set; }
}

public class Customer : Company
{
    [Key, Required, MaxLength(5)] public string CustomerID { get; set; } = "";
    public List<Order> Orders { get; set; } = [];
}

public class Supplier : Company
{
    public int SupplierID { get; set; }
    public string? HomePage { get; set; }
    public List<Product> Products { get; set; } = [];
}

public class Employee : Addressed
{
    public int EmployeeID { get; set; }
    [Required, MaxLength(20)] public string LastName { get; set; } = "";
    [Required, MaxLength(10)] public string FirstName { get; set; } = "";
    [MaxLength(30)] public string? Title { get; set; }
    [MaxLength(25)] public string? TitleOfCourtesy { get; set; }
    public DateOnly? BirthDate { get; set; }
    public DateOnly? HireDate { get; set; }
    [MaxLength(24)] public string? HomePhone { get; set; }
    [MaxLength(4)] public string? Extension { get; set; }
    public string? Notes { get; set; }
    public int? ReportsTo { get; set; }
    [ForeignKey(nameof(ReportsTo))] public Employee? Manager { get; set; }
    public List<Employee> Reports { get; set; } = [];
    public List<Order> Orders { get; set; } = [];
    public List<Territory> Territories { get; set; } = [];
}

public class Order : Row
{
    public int OrderID { get; set; }
    [MaxLength(5)] public string? CustomerID { get; set; }
    public int? EmployeeID { get; set; }
    public DateOnly? OrderDate { get; set; }
    public DateOnly? RequiredDate { get; set; }
    public DateOnly? ShippedDate { get; set; }
    public int? ShipVia { get; set; }
    [Precision(19, 2), Range(0d, 1e15, ErrorMessage = "Freight cannot be negative.")] public decimal? Freight { get; set; }
    [MaxLength(40)] public string? ShipName { get; set; }
    [MaxLength(60)] public string? ShipAddress { get; set; }
    [MaxLength(15)] public string? ShipCity { get; set; }
    [MaxLength(15)] public string? ShipRegion { get; set; }
    [MaxLength(10)] public string? ShipPostalCode { get; set; }
    [MaxLength(15)] public string? ShipCountry { get; set; }
    public Customer? Customer { get; set; }
    public Employee? Employee { get; set; }
    [ForeignKey(nameof(ShipVia))] public Shipper? Shipper { get; set; }
    public List<OrderDetail> Details { get; set; } = [];
}

[PrimaryKey(nameof(OrderID), nameof(ProductID))]
public class OrderDetail : Row
{
    public int OrderID { get; set; }
    public int ProductID { get; set; }
    [DefaultValue(typeof(decimal), "0"), Precision(19, 2)] public decimal UnitPrice { get; set; }
    [DefaultValue(1), Range(1, 32767, ErrorMessage = "Quantity must be between 1 and 32767.")] public int Quantity { get; set; } = 1;
    [DefaultValue(0d), Range(0d, 1d)] public double Discount { get; set; }
    public Order? Order { get; set; }
    public Product? Product { get; set; }
}

public class Product : Row
{
    public int ProductID { get; set; }
    [Required, MaxLength(40)] public string ProductName { get; set; } = "";
    public int? SupplierID { get; set; }
    public int? CategoryID { get; set; }
    [MaxLength(20)] public string? QuantityPerUnit { get; set; }
    [Precision(19, 2)] public decimal? UnitPrice { get; set; }
    public int? UnitsInStock { get; set; }
    public int? UnitsOnOrder { get; set; }
    public int? ReorderLevel { get; set; }
    public bool Discontinued { get; set; }
    public Supplier? Supplier { get; set; }
    public Category? Category { get; set; }
}

public class Category : Row
{
    public int CategoryID { get; set; }
    [Required, MaxLength(15)] public string CategoryName { get; set; } = "";
    public string? Description { get; set; }
    public List<Product> Products { get; set; } = [];
}

public class Shipper : Row
{
    public int ShipperID { get; set; }
    [Required, MaxLength(40)] public string CompanyName { get; set; } = "";
    [MaxLength(24)] public string? Phone { get; set; }
    public List<Order> Orders { get; set; } = [];
}

public class Region : Row
{
    public int RegionID { get; set; }
    [Required, MaxLength(50)] public string RegionDescription { get; set; } = "";
    public List<Territory> Territories { get; set; } = [];
}

public class Territory : Row
{
    [Required, MaxLength(20)] public string TerritoryID { get; set; } = "";
    [Required, MaxLength(50)] public string TerritoryDescription { get; set; } = "";
    public int RegionID { get; set; }
    public Region? Region { get; set; }
    public List<Employee> Employees { get; set; } = [];
}

[PrimaryKey(nameof(EmployeeID), nameof(TerritoryID))]
public class EmployeeTerritory : Row
{
    public int EmployeeID { get; set; }
    [Required, MaxLength(20)] public string TerritoryID { get; set; } = "";
    public Employee? Employee { get; set; }
    public Territory? Territory { get; set; }
}
