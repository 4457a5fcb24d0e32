export const paperTasks = {};
