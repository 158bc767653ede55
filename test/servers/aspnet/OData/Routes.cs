using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OData.Extensions;
using Microsoft.AspNetCore.OData.Routing.Conventions;
using Microsoft.AspNetCore.OData.Routing.Template;
using Microsoft.OData.Edm;

/// <summary>Makes a generic controller for each table and relation, and gives their actions OData's addresses.</summary>
public class Routes(Dictionary<string, Type> tables) : IApplicationFeatureProvider<ControllerFeature>, IODataControllerActionConvention
{
    public int Order => 0;

    public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
    {
        foreach (var type in tables.Values)
        {
            feature.Controllers.Add(typeof(TableController<>).MakeGenericType(type).GetTypeInfo());
            foreach (var child in type.GetProperties().SelectMany(p => p.PropertyType.GenericTypeArguments).Where(t => t.IsSubclassOf(typeof(Row))).Distinct())
                feature.Controllers.Add(typeof(RelationController<,>).MakeGenericType(type, child).GetTypeInfo());
        }
    }

    public bool AppliesToController(ODataControllerActionContext context) =>
        context.Controller.ControllerType.IsGenericType || context.Controller.ControllerType == typeof(MediaController) && tables.ContainsKey("Documents");

    public bool AppliesToAction(ODataControllerActionContext context)
    {
        var types = context.Controller.ControllerType.GenericTypeArguments;
        var set = context.Model.EntityContainer.EntitySets().Single(s => s.EntityType.Name == (types.FirstOrDefault() ?? typeof(Document)).Name);
        ODataSegmentTemplate[] all = [new EntitySetSegmentTemplate(set)], one = [.. all, Key(set, "key")];
        var action = context.Action.ActionName;

        void Add(string method, params ODataSegmentTemplate[] path) =>
            context.Action.AddSelector(method, context.Prefix, context.Model, new ODataPathTemplate(path), context.Options.RouteOptions);

        void AddUsual(ODataSegmentTemplate[] collection, ODataSegmentTemplate[]? item)
        {
            if (action is "List" or "Post") Add(action == "List" ? "Get" : action, collection);
            else if (action is "Get" or "Patch" or "Put" or "Delete" && item is not null) Add(action, item);
        }

        if (action is "Download" or "Upload") Add(action == "Upload" ? "Put" : "Get", [.. one, new ValueSegmentTemplate(set.EntityType)]);
        else if (types.Length < 2 && !(action == "Post" && types.Contains(typeof(Document)))) AddUsual(all, one);
        foreach (var relation in set.EntityType.NavigationProperties().Where(n => n.Type.IsCollection() && n.ToEntityType().Name == types.ElementAtOrDefault(1)?.Name))
        {
            var target = set.FindNavigationTarget(relation);
            ODataSegmentTemplate[] items = [.. one, new NavigationSegmentTemplate(relation, target)];
            if (action is "Link" or "Unlink") Add(action == "Link" ? "Post" : "Delete", [.. one, new NavigationLinkSegmentTemplate(relation, target)]);
            else AddUsual(items, relation.ContainsTarget ? [.. items, Key(target, "item")] : null);
        }
        return true;
    }

    static KeySegmentTemplate Key(IEdmNavigationSource source, string prefix) =>
        new(source.EntityType.Key().ToDictionary(key => key.Name, key => $"{{{prefix}{key.Name}}}"), source.EntityType, source);
}
