export function reduceTasks(tasks, action) {
  switch (action.type) {
    case "add":
      return [...tasks, { id: tasks.length, title: action.title.trim(), done: false }];
    case "toggle":
      return tasks.map((task) => (task.id === action.id ? { ...task, done: !task.done } : task));
    default:
      return tasks;
  }
}
